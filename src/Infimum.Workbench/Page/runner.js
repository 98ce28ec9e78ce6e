// One run at a time, from its start to its outcome, and the buttons that start and stop it.
import { byId } from "./dom.js";
import * as live from "./live.js";
import * as server from "./server.js";

let active;

/** Runs a question, hands the outcome to `present`, and throws if it is refused. Does nothing during another run. */
export async function run(question, present) {
  if (active) {
    return;
  }

  setActive({});
  live.begin();
  try {
    for await (const message of server.run(question)) {
      if (message.id) {
        active.id = message.id;
        if (active.isStopping) {
          stop();
        }
      } else if (message.progress) {
        live.show(message.progress);
      } else if (message.error) {
        throw new Error(server.explain(message.error));
      } else {
        live.end();
        await present(active.id, message.outcome);
      }
    }
  } finally {
    live.end();
    setActive(null);
  }
}

/** Asks for the bounds so far. A request made before the run has its id is sent once it has. */
export function stop() {
  if (active) {
    active.isStopping = true;
    if (active.id) {
      // If the server is gone, the run's own connection reports it.
      server.stop(active.id).catch(() => {});
    }
  }
}

// These buttons are marked and not disabled, since a disabled button would drop the keyboard's focus.
function setActive(run) {
  active = run;
  byId("run").ariaDisabled = String(Boolean(run));
  byId("stop").ariaDisabled = String(!run);
  byId("outcome").dataset.state = run ? "running" : "idle";
}
