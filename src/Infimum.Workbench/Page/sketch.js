// The picture of the model as it is typed, shown while there is no answer to it.
import { byId } from "./dom.js";

const [welcome, invitation, place] = ["welcome", "invitation", "sketch"].map(byId);
const narrow = matchMedia("(max-width: 52rem)");
let view = null;
let drawn = null;
let isWanted = true;
// One drawing at a time, since plotly.js fails if a chart is freed while it is being drawn.
let drawing = Promise.resolve();

narrow.addEventListener("change", locate);
locate();

// In one column the answer's place is below the whole form, where nobody would see the picture follow the typing.
function locate() {
  (narrow.matches ? byId("formula") : invitation).after(place);
}

/** Takes the server's preview, or null if there is nothing to draw. */
export function set(next) {
  view = next?.charts.length > 0 ? next : null;
  place.classList.remove("outdated");
  update();
}

/** The text has a fault, so the picture is of an earlier one. */
export function outdate() {
  place.classList.add("outdated");
}

export function show(wanted) {
  isWanted = wanted;
  update();
}

function update() {
  welcome.hidden = place.hidden = !isWanted;
  invitation.textContent = view ? "A sketch of the model as you type it. Press Run for the answer and its proof."
    : byId("model-part").hidden ? "Choose what to study, then press Run."
    : "Type a formula or pick an example, and it is drawn here. Run gives the answer and its proof.";
  drawing = drawing.then(draw).catch(reportError);
}

async function draw() {
  const next = isWanted ? view : null;
  if (next !== drawn) {
    drawn = next;
    await (next ? InfimumView.render(place, next, { showModel: false, showAnswer: false }) : InfimumView.clear(place));
  }
}
