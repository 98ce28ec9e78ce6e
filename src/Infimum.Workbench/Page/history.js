// What has been run, and what was typed and never run. It outlives the page, and every page of this address shares it.
import { byId, element } from "./dom.js";
import * as sideBySide from "./side-by-side.js";
import * as store from "./store.js";
import * as summary from "./summary.js";

// Of runs, and again of drafts.
const mostKept = 50;
const dialog = byId("history");
const ticked = new Set();
// The newest is first. A run has a number and a result, and a draft has neither.
let entries = [];
let draftKey = crypto.randomUUID();
let reopen;
let refused;

/** `open` is given the entry that is picked, and `failed` a refusal of the browser to keep something. */
export async function start(open, failed) {
  reopen = open;
  refused = error => failed(new Error(`This browser does not keep the history: ${error?.message}`));
  byId("open-history").addEventListener("click", async () => {
    await reload();
    list();
    dialog.showModal();
  });
  await reload();
}

/** Keeps typed text, in place of its earlier state. */
export function keepDraft(question) {
  const holder = entries.find(entry => summary.hasSameTexts(entry.question, question));
  if (!holder || holder.key === draftKey) {
    add({ key: draftKey, time: Date.now(), question });
  }
}

/** What is typed from now on is another piece of work. */
export function closeDraft() {
  draftKey = crypto.randomUUID();
}

/** Keeps a run with its view and its JSON, and returns its entry. A move of a game takes the place of `earlier`. */
export async function keepRun(question, orders, outcome, { view, json }, earlier) {
  await reload();
  const { lower, upper, point, boxes, evaluations, seconds, notes } = JSON.parse(json);
  const entry = {
    key: earlier?.key ?? crypto.randomUUID(),
    number: earlier?.number ?? 1 + Math.max(0, ...entries.map(each => each.number ?? 0)),
    time: Date.now(), question, orders, outcome,
    result: { lead: view.lead, verdict: view.verdict, notes, lower, upper, point, boxes, evaluations, seconds },
  };
  if (await add(entry, { view, json })) {
    entries.filter(each => !each.result && summary.hasSameTexts(each.question, question)).forEach(remove);
  }
  return entry;
}

/** The view and the JSON of a run. */
export const answerOf = entry => store.answer(entry.key);

async function reload() {
  entries = (await store.entries().catch(() => entries)).sort((a, b) => b.time - a.time);
  count();
}

function add(entry, bulk) {
  entries = [entry, ...entries.filter(each => each.key !== entry.key)];
  entries.filter(each => !each.result === !entry.result).slice(mostKept).forEach(remove);
  count();
  return store.put(entry, bulk).then(() => true, refused);
}

function remove(entry) {
  entries = entries.filter(each => each.key !== entry.key);
  count();
  store.remove(entry.key).catch(refused);
}

function count() {
  byId("open-history").dataset.count = entries.filter(entry => entry.result).length || "";
}

function list() {
  byId("history-hint").textContent = entries.length === 0 ? "Nothing yet. Each run is kept here, and so is text that you have not run."
    : `Open one, or tick runs to compare them. This browser keeps the last ${mostKept} runs.`;
  byId("entries").replaceChildren(...entries.map(row));
  compare();
}

function compare() {
  sideBySide.show(byId("side-by-side"), entries.filter(entry => ticked.has(entry.key)).reverse());
}

function row(entry) {
  const { key, question, result } = entry;
  const name = summary.name(entry);
  const tick = ({ target }) => {
    ticked[target.checked ? "add" : "delete"](key);
    compare();
  };
  const open = () => {
    dialog.close();
    reopen(entry);
  };
  const discard = () => {
    remove(entry);
    list();
  };
  return element("li", {},
    result ? element("input", { type: "checkbox", ariaLabel: `Tick ${name}`, checked: ticked.has(key), oninput: tick }) : element("span"),
    element("button", { type: "button", className: "entry", onclick: open },
      element("b", {}, name),
      element("code", {}, summary.line(question)),
      element("time", {}, summary.when(entry)),
      element("span", {}, result ? summary.finding(entry) : "Typed, and not run"),
      element("small", {}, summary.options(question).map(pair => pair.join(": ")).join(" · "))),
    element("button", { type: "button", className: "discard", ariaLabel: `Delete ${name}`, title: "Delete", onclick: discard }, "×"));
}
