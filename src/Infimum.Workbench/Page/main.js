// Joins the parts of the page: the form asks, the runner runs, and the answer or the colony shows the outcome.
import * as address from "./address.js";
import * as answer from "./answer.js";
import * as colony from "./colony.js";
import { byId, say } from "./dom.js";
import { reword } from "./fields.js";
import * as form from "./form.js";
import * as runner from "./runner.js";
import * as server from "./server.js";

// The colony's orders so far. They belong to one model and its options, so any edit ends the game.
let orders = [];

function failed(error) {
  say(byId("failure"), reword(error?.message));
  byId("failure").scrollIntoView({ block: "nearest" });
}

// What is on show answers an earlier question.
function reset(newOrders) {
  orders = newOrders;
  colony.show(null);
  say(byId("failure"), null);
  byId("stale").hidden = false;
  byId("welcome").hidden = !byId("answer").hidden || !byId("live").hidden;
}

function changed() {
  reset([]);
  address.write({ ...form.read(), orders });
}

function restore() {
  const question = address.read();
  reset(question.orders);
  const ignored = form.write(question);
  if (ignored.length > 0) {
    failed(new Error(`The address has more than this form takes. Left out: ${ignored.join(", ")}.`));
  }
}

async function run(wantedOrders, isMove) {
  const asked = form.read();
  failed(null);
  byId("announcement").textContent = "";
  try {
    await runner.run({ ...asked, orders: wantedOrders, replaces: answer.shownId() }, async (id, outcome) => {
      const isCurrent = JSON.stringify(asked) === JSON.stringify(form.read());
      if (isCurrent) {
        orders = wantedOrders;
        address.write({ ...asked, orders });
      }
      byId("welcome").hidden = true;
      byId("stale").hidden = isCurrent;
      colony.show(isCurrent ? outcome.colony : null);
      await answer.show(id, outcome);
      byId("announcement").textContent = `The run has ended. Its status is ${outcome.status}.`;
    });
  } catch (error) {
    failed(error);
    if (!isMove) {
      answer.hide();
    }
  }

  if (!isMove) {
    byId("outcome").scrollIntoView({ block: "start" });
  }
}

async function start() {
  const catalog = await server.catalog();
  form.start(catalog, changed, failed);
  answer.start(failed);
  colony.start(catalog.strategies, wanted => run(wanted, true));
  restore();
  addEventListener("hashchange", restore);
  addEventListener("keydown", event => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      byId("question").requestSubmit();
    } else if (event.key === "Escape") {
      runner.stop();
    }
  });
  byId("question").addEventListener("submit", event => {
    event.preventDefault();
    // Run resumes the game that an address holds, and starts afresh one that is on show.
    run(byId("colony").hidden ? orders : [], false);
  });
  byId("stop").addEventListener("click", runner.stop);
  byId("run").disabled = false;
}

start().catch(failed);
