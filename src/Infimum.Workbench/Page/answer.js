// A finished run: its view, drawn again when another slice is chosen, and its downloads.
import * as certificate from "./certificate.js";
import { byId, element } from "./dom.js";
import * as server from "./server.js";

const labels = { json: "JSON", csv: "CSV", trace: "Trace", plot: "Plot", report: "Report" };
let shown;

export function start(failed) {
  byId("view").addEventListener("infimum-slice", ({ detail: { x, y } }) => draw({ ...shown, slice: { x, y } }).catch(failed));
}

export const shownId = () => shown?.id;

export function show(id, outcome) {
  certificate.abandon();
  return draw({ id, files: outcome.files });
}

export function hide() {
  certificate.abandon();
  shown = null;
  byId("answer").hidden = true;
  InfimumView.clear(byId("view"));
}

async function draw(wanted) {
  const { id, files, slice } = shown = wanted;
  const view = await server.view(id, slice);
  if (shown === wanted) {
    byId("answer").hidden = false;
    byId("downloads").replaceChildren(element("span", { className: "hint" }, "Download"), ...files.map(name => name === "certificate"
      ? certificate.button(id)
      : element("a", { href: server.runAddress(id, `files/${name}`, slice), download: "" }, labels[name])));
    await InfimumView.render(byId("view"), view, { canSlice: true, showModel: false });
  }
}
