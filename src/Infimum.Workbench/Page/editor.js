// The model's text, checked as it is typed: a fault is marked where it is, and a sound model is typeset.
import { byId, element, say } from "./dom.js";
import { reword } from "./fields.js";
import * as server from "./server.js";

const pauseMilliseconds = 200;
const [text, marks, formula, message] = ["model", "marks", "formula", "model-error"].map(byId);
let timer;
let pending;

text.addEventListener("scroll", followScroll);

function followScroll() {
  marks.scrollTop = text.scrollTop;
}

/** Checks what `question` returns once the typing pauses. An answer about an older text is dropped. */
export function refresh(question) {
  clearTimeout(timer);
  pending?.abort();
  marks.replaceChildren();
  timer = setTimeout(() => check(question()), pauseMilliseconds);
}

/** Puts another model in the editor. The last one's formula goes, since it would stay on show if this one has a fault. */
export function replace(model) {
  if (text.value !== model) {
    text.value = model;
    formula.replaceChildren();
  }
}

async function check(question) {
  const { signal } = pending = new AbortController();
  const answer = text.value.trim() === ""
    ? {}
    : await server.check(question, signal).catch(error => ({ error: { cause: error.message } }));
  if (signal.aborted) {
    return;
  }

  const { error } = answer;
  text.ariaInvalid = String(Boolean(error));
  formula.classList.toggle("outdated", Boolean(error));
  say(message, error && reword(server.explain(error)));
  if (!error) {
    // The server builds this markup and escapes every name in it.
    formula.innerHTML = answer.formula ?? "";
  } else if (error.line > 0) {
    mark(error);
  }
}

// A text area cannot style its own text, so the mark lies on an invisible copy behind it.
function mark({ line, column, length }) {
  const start = text.value.split("\n").slice(0, line - 1).reduce((sum, before) => sum + before.length + 1, column - 1);
  const end = start + length;
  const copy = text.value + "\n";
  marks.replaceChildren(copy.slice(0, start), element("mark", {}, copy.slice(start, end)), copy.slice(end));
  followScroll();
}
