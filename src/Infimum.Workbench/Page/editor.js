// The model's text, checked as it is typed: a fault is marked where it is, and a sound model is typeset and drawn.
// The text area holds the text. It is also the editor until Monaco has loaded, and on a touch screen, where Monaco cannot select.
import { byId, element, say } from "./dom.js";
import { reword } from "./fields.js";
import * as richEditor from "./rich-editor.js";
import * as server from "./server.js";
import * as sketch from "./sketch.js";

const pauseMilliseconds = 150;
const [frame, text, formula, message, readings] = ["editor", "model", "formula", "model-error", "readings"].map(byId);
let rich;
let fault;
let timer;
let pending;

/** Puts Monaco in the text area's place. It completes the names of `functions`. */
export async function enrich(functions) {
  if (!matchMedia("(pointer: coarse)").matches) {
    rich = await richEditor.replace(text, functions);
    rich?.mark(fault);
  }
}

/** Checks what `question` returns once the typing pauses. An answer about an older text is dropped. */
export function refresh(question) {
  clearTimeout(timer);
  pending?.abort();
  rich?.mark(null);
  timer = setTimeout(() => check(question()), pauseMilliseconds);
}

/** Puts another model in the editor. The last one's formula and picture go, since they would stay on show if this one has a fault. */
export function replace(model) {
  if (text.value !== model) {
    text.value = model;
    rich?.write(text.value);
    formula.replaceChildren();
    showReadings([]);
    sketch.set(null);
  }
}

async function check(question) {
  const { signal } = pending = new AbortController();
  const refused = error => ({ error: { cause: error.message } });
  const isEmpty = text.value.trim() === "" || byId("model-part").hidden;
  const [answer, view] = isEmpty ? [{}, null]
    : await Promise.all([server.check(question, signal).catch(refused), server.preview(question, signal).catch(refused)]);
  if (signal.aborted) {
    return;
  }

  fault = answer.error;
  text.ariaInvalid = String(Boolean(fault));
  frame.classList.toggle("faulty", Boolean(fault));
  formula.classList.toggle("outdated", Boolean(fault));
  say(message, fault && reword(server.explain(fault)));
  rich?.mark(fault);
  showReadings(view?.notes ?? []);
  if (fault) {
    sketch.outdate();
  } else {
    // The server builds this markup and escapes every name in it.
    formula.innerHTML = answer.formula ?? "";
    sketch.set(view?.error ? null : view);
  }
}

function showReadings(notes) {
  readings.replaceChildren(...notes.map(note => element("p", {}, reword(note))));
  readings.hidden = notes.length === 0;
}
