// What is shown while a run lasts: its two bounds as they close, or the share of a study that is done.
import { byId, element } from "./dom.js";
import { reword } from "./fields.js";

// A run that ends sooner than this never flashes the panel.
const delayMilliseconds = 250;
const [panel, share, figures, chart] = ["live", "share", "figures", "closing"].map(byId);
let timer;
let closing;
let nextDrawing = 0;

export function begin() {
  share.hidden = true;
  nextDrawing = 0;
  figures.replaceChildren();
  // Freed now and not at the end of its run, when plotly.js may still be drawing the last point.
  InfimumView.clear(chart);
  closing = null;
  chart.hidden = true;
  timer = setTimeout(() => {
    panel.hidden = false;
    panel.scrollIntoView({ block: "nearest" });
  }, delayMilliseconds);
}

export function end() {
  clearTimeout(timer);
  panel.hidden = true;
}

export function show(progress) {
  if (progress.share !== undefined) {
    share.hidden = false;
    share.value = progress.share;
    return;
  }

  figures.replaceChildren(...Object.entries(progress.figures).map(([name, value]) =>
    element("div", { className: name === "Advice" ? "advice" : "" }, element("dt", {}, name), element("dd", {}, reword(value)))));
  const now = performance.now();
  if (!panel.hidden && now >= nextDrawing && [progress.lower, progress.upper].some(Number.isFinite)) {
    chart.hidden = false;
    (closing ??= InfimumView.live(chart)).append(progress);
    // Drawing gets a fifth of the time at most, or on a busy machine the outcome would queue behind old progress.
    nextDrawing = now + 5 * (performance.now() - now);
  }
}
