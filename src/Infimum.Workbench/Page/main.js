// Joins the parts of the page: the form asks, the runner runs, the answer or the colony shows the outcome, and the history keeps it.
import * as address from "./address.js";
import * as answer from "./answer.js";
import * as colony from "./colony.js";
import { byId, say } from "./dom.js";
import * as editor from "./editor.js";
import { reword } from "./fields.js";
import * as form from "./form.js";
import * as gallery from "./gallery.js";
import * as history from "./history.js";
import * as runner from "./runner.js";
import * as server from "./server.js";
import * as sketch from "./sketch.js";
import * as summary from "./summary.js";

// The colony's orders so far. They belong to one model and its options, so any edit ends the game.
let orders = [];
// The history's entry of the last answer. It is on show only while the form asks its question.
let held = null;
// The one run of this page that the server still has: its id there, and its key in the history.
let served = {};
// Typed text that something else has taken the place of.
let displaced = null;

function failed(error) {
  say(byId("failure"), reword(error?.message));
  byId("failure").scrollIntoView({ block: "nearest" });
}

function arrange() {
  // A game's answer is also that of its moves.
  const isCurrent = Boolean(held) && summary.isSame(held.question, form.read()) && (!held.outcome.colony || held.orders === orders);
  byId("outcome").dataset.shows = isCurrent ? "answer" : "sketch";
  byId("stale").hidden = !held || isCurrent;
  colony.show(isCurrent ? held.outcome.colony : null);
  sketch.show(!isCurrent);
}

function changed() {
  orders = [];
  say(byId("failure"), null);
  arrange();
  address.write({ ...form.read(), orders });
  if (form.isOwnWork()) {
    history.keepDraft(form.read());
    byId("kept").hidden = true;
  }
}

// Called before the form's texts give way to others.
function leave() {
  const question = form.read();
  if (form.isOwnWork()) {
    history.keepDraft(question);
    displaced = question;
  }
  byId("kept").hidden = !displaced;
  history.closeDraft();
}

function fill(question, newOrders = []) {
  orders = newOrders;
  say(byId("failure"), null);
  const ignored = form.write(question);
  if (displaced && summary.hasSameTexts(displaced, form.read())) {
    displaced = null;
    byId("kept").hidden = true;
  }
  arrange();
  if (ignored.length > 0) {
    failed(new Error(`The address has more than this form takes. Left out: ${ignored.join(", ")}.`));
  }
}

function restore() {
  const question = address.read();
  fill(question, question.orders);
}

function open(question, newOrders) {
  leave();
  fill(question, newOrders);
  address.write({ ...form.read(), orders });
}

async function reopen(entry) {
  const kept = entry.result && await history.answerOf(entry);
  held = kept ? entry : held;
  open(entry.question, entry.orders);
  if (kept) {
    await answer.show(entry, kept, served.key === entry.key ? served.id : null);
  }
}

async function run(wantedOrders, isMove) {
  const asked = form.read();
  failed(null);
  byId("announcement").textContent = "";
  try {
    await runner.run({ ...asked, orders: wantedOrders, replaces: served.id }, async (id, outcome) => {
      const [view, json] = await Promise.all([server.view(id), server.file(id, "json")]);
      held = await history.keepRun(asked, wantedOrders, outcome, { view, json }, isMove ? held : null);
      served = { id, key: held.key };
      if (summary.isSame(asked, form.read())) {
        orders = wantedOrders;
        address.write({ ...asked, orders });
      }
      arrange();
      await answer.show(held, { view, json }, id);
      byId("announcement").textContent = `The run has ended. Its status is ${outcome.status}.`;
    });
  } catch (error) {
    failed(error);
    if (!isMove) {
      held = null;
      answer.hide();
      arrange();
    }
  }

  if (!isMove) {
    byId("outcome").scrollIntoView({ block: "start" });
  }
}

function listenToKeys() {
  // Heard before the editor, which would add a line.
  addEventListener("keydown", event => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      event.stopPropagation();
      byId("question").requestSubmit();
    }
  }, { capture: true });
  addEventListener("keydown", event => {
    if (event.key === "Escape" && !document.querySelector("dialog[open]")) {
      runner.stop();
    }
  });
}

async function start() {
  const catalog = await server.catalog();
  summary.start(catalog);
  await history.start(entry => reopen(entry).catch(failed), failed);
  form.start(catalog, { changed, failed, leave, switched: history.closeDraft });
  gallery.start(catalog.gallery, question => open(form.adapt(question)));
  answer.start(failed);
  colony.start(catalog.strategies, wanted => run(wanted, true));
  restore();
  addEventListener("hashchange", () => {
    leave();
    restore();
  });
  listenToKeys();
  byId("question").addEventListener("submit", event => {
    event.preventDefault();
    // Run resumes the game that an address holds, and starts afresh one that is on show.
    run(byId("colony").hidden ? orders : [], false);
  });
  byId("stop").addEventListener("click", runner.stop);
  byId("go-back").addEventListener("click", () => reopen(held).catch(failed));
  byId("bring-back").addEventListener("click", () => open(displaced));
  byId("run").disabled = false;
  await editor.enrich(catalog.functions);
}

start().catch(failed);
