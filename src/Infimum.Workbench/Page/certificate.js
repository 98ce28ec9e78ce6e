// The download of a certificate. It is made only when it is asked for, and the page says how that went.
import { byId, element, say } from "./dom.js";
import * as server from "./server.js";

let pending;

export const button = id => element("button", { type: "button", onclick: () => download(id) }, "Certificate");

/** Gives up what is being made for an answer that is no longer shown. */
export function abandon() {
  pending?.abort();
  pending = null;
  say(byId("certifying"), null);
}

async function download(id) {
  if (pending) {
    return;
  }

  const own = pending = new AbortController();
  say(byId("certifying"), "Making the certificate…");
  const message = await server.certificate(id, own.signal).then(save, error => error.message);
  if (pending === own) {
    pending = null;
    say(byId("certifying"), message);
  }
}

function save({ name, content, shortfall }) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  const advice = `To verify it: infimum check ${name}`;
  return shortfall ? `The certificate is not a whole proof. ${shortfall} ${advice}` : `The certificate is made. ${advice}`;
}
