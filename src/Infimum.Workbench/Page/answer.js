// A finished run: its view, drawn again when another slice is chosen, and its downloads.
import * as certificate from "./certificate.js";
import { byId, element } from "./dom.js";
import { reword } from "./fields.js";
import * as server from "./server.js";
import * as summary from "./summary.js";

const labels = { json: "JSON", csv: "CSV", trace: "Trace", plot: "Plot", report: "Report" };
let shown;

export function start(failed) {
  byId("view").addEventListener("infimum-slice", ({ detail: { x, y } }) => draw({ ...shown, slice: { x, y } }).catch(failed));
}

/** Shows a run of the history. Without its `id` on the server it has no other slice, and no file but its JSON. */
export function show(entry, { view, json }, id) {
  certificate.abandon();
  byId("subject-name").textContent = summary.name(entry);
  byId("subject-line").textContent = summary.line(entry.question);
  // The server builds this markup and escapes every name in it.
  byId("subject-formula").innerHTML = view.formula;
  byId("subject-options").textContent = [summary.when(entry), ...summary.options(entry.question).map(pair => pair.join(": "))].join(" · ");
  return draw({ id, files: entry.outcome.files, json }, view);
}

export function hide() {
  certificate.abandon();
  shown = null;
  byId("answer").hidden = true;
  InfimumView.clear(byId("view"));
}

function keptDownloads(json) {
  const href = `data:application/json,${encodeURIComponent(json)}`;
  const advice = "Run it again for its other files.";
  return [element("a", { href, download: "infimum.json" }, labels.json), element("span", { className: "hint" }, advice)];
}

async function draw(wanted, known) {
  const { id, files, slice, json } = shown = wanted;
  const view = known ?? await server.view(id, slice);
  if (shown === wanted) {
    byId("answer").hidden = false;
    const download = name => name === "certificate"
      ? certificate.button(id)
      : element("a", { href: server.runAddress(id, `files/${name}`, slice), download: "" }, labels[name]);
    const downloads = id ? files.map(download) : keptDownloads(json);
    byId("downloads").replaceChildren(element("span", { className: "hint" }, "Download"), ...downloads);
    const facts = view.facts.map(([label, value]) => [label, label === "note" ? reword(value) : value]);
    await InfimumView.render(byId("view"), { ...view, facts }, { canSlice: Boolean(id), showModel: false });
  }
}
