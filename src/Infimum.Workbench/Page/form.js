// The question that the form asks: the job, the model, the method and the settings.
import { byId, element, option } from "./dom.js";
import * as editor from "./editor.js";
import * as fields from "./fields.js";
import * as server from "./server.js";
import * as table from "./table.js";

const automatic = { name: "auto", summary: "the main solver: interval branch and bound", isProving: true, parameters: [] };
const [text, language, example, method, file, data] = ["model", "language", "example", "method", "file", "data"].map(byId);
let catalog;
let job;
let settings = {};
let parameters = {};

/** Builds the form. `changed` is called after every edit, and `failed` with a file that cannot be opened. */
export function start(served, changed, failed) {
  catalog = served;
  offerChoices();
  byId("jobs").addEventListener("input", event => {
    chooseJob(event.target.value);
    changed();
  });
  method.addEventListener("input", () => {
    parameters = {};
    layOut();
  });
  example.addEventListener("input", () => {
    const chosen = catalog.examples.find(each => each.name === example.value);
    setModel(chosen?.text ?? text.value, chosen ? "infimum" : language.value, example.value);
  });
  for (const input of [text, language]) {
    // An edited example is no longer the one for which its paper chose parameters.
    input.addEventListener("input", () => example.value ? setModel(text.value, language.value, "") : editor.refresh(read));
  }
  byId("question").addEventListener("input", changed);
  byId("open").addEventListener("click", () => file.click());
  file.addEventListener("change", () => open(file.files[0]).then(changed, failed).finally(() => file.value = ""));
  byId("open-data").addEventListener("click", () => data.click());
  data.addEventListener("change", () => data.files[0] && table.open(data.files[0], catalog.largestRequest)
    .then(() => editor.refresh(read)).then(changed, failed).finally(() => data.value = ""));
  // The names of columns decide whether a fit's model can be read.
  byId("settings").addEventListener("input", () => job.takesData && editor.refresh(read));
}

export function read() {
  const own = (values, offered) =>
    Object.fromEntries(Object.entries(values).filter(([name]) => offered.some(field => field.name === name)));
  return {
    ...table.read(),
    job: job.name,
    model: text.value,
    language: language.value,
    example: example.value,
    method: job.methods === "one" ? method.value : "",
    settings: own(settings, offeredSettings()),
    parameters: own(parameters, offeredParameters()),
    without: job.methods === "many" ? compared().filter(box => !box.checked).map(box => box.value) : [],
  };
}

export function write(question) {
  job = findJob(question.job);
  ({ settings, parameters } = question);
  method.value = question.method;
  method.value ||= automatic.name;
  compared().forEach(box => box.checked = !question.without.includes(box.value));
  const kind = ["minibex", "ampl"].includes(question.language) ? question.language : "infimum";
  setModel(question.model ?? job.sample, kind, question.example ?? "");
}

const findJob = name => catalog.jobs.find(each => each.name === name) ?? catalog.jobs[0];

const compared = () => [...byId("compared").querySelectorAll("input")];

function offerChoices() {
  byId("jobs").append(...catalog.jobs.map(({ name, label }) =>
    element("label", {}, element("input", { type: "radio", name: "job", value: name }), label)));
  for (const [label, group] of Map.groupBy(catalog.examples, each => each.source)) {
    example.append(element("optgroup", { label }, ...group.map(each => option(each.name))));
  }
  for (const [isProving, group] of Map.groupBy([automatic, ...catalog.methods], each => each.isProving)) {
    const label = isProving ? "Methods that prove" : "Methods that estimate";
    method.append(element("optgroup", { label }, ...group.map(each => option(each.name))));
  }
  byId("compared").append(...catalog.methods.map(({ name }) => element("label", { className: "field switch" },
    element("span", {}, name), element("input", { type: "checkbox", value: name }))));
}

// A sample that nobody has touched gives way to one that suits the new job.
function chooseJob(name) {
  const isSample = text.value === job.sample;
  job = findJob(name);
  // Limits mean the same in every job, but a number of runs or steps does not.
  job.fields.filter(field => !field.isLimit).forEach(field => delete settings[field.name]);
  setModel(isSample ? job.sample : text.value, language.value, example.value);
}

async function open(chosen) {
  if (chosen) {
    if (chosen.size > catalog.largestRequest) {
      throw new Error(`${chosen.name} is too large for the workbench. Use: infimum solve ${chosen.name}`);
    }
    const kind = /\.(bch|mbx)$/i.test(chosen.name) ? "minibex" : /\.nl$/i.test(chosen.name) ? "ampl" : "infimum";
    if (kind === "ampl" && await chosen.slice(0, 1).text() === "b") {
      throw new Error(`${chosen.name} is a binary .nl file, which the editor cannot show. Use: infimum solve ${chosen.name}`);
    }
    setModel(await server.decode(chosen), kind, "");
  }
}

function setModel(model, languageName, exampleName) {
  if (text.value !== model) {
    text.value = model;
  }
  language.value = languageName;
  example.value = exampleName;
  example.value ||= "";
  editor.refresh(read);
  layOut();
}

const chosenMethod = () => catalog.methods.find(each => each.name === (job.methods === "one" ? method.value : job.methods));

const offeredSettings = () =>
  job.fields.filter(field => field.name !== "evaluation-limit" || job.methods !== "one" || chosenMethod());

function offeredParameters() {
  const chosen = chosenMethod();
  const presets = catalog.examples.find(each => each.name === example.value)?.presets[chosen?.name] ?? {};
  return (chosen?.parameters ?? []).map(field => ({ ...field, default: presets[field.name] ?? field.default }));
}

function layOut() {
  const { summary } = chosenMethod() ?? automatic;
  byId("jobs").querySelector(`[value="${job.name}"]`).checked = true;
  byId("job-summary").textContent = job.summary;
  byId("method-summary").textContent = `${summary[0].toUpperCase()}${summary.slice(1)}.`;
  byId("model-part").hidden = !job.takesModel;
  byId("data-part").hidden = !job.takesData;
  byId("open").textContent = job.takesData ? "Open a model…" : "Open a file…";
  example.hidden = language.hidden = job.takesData;
  byId("method-part").hidden = job.methods !== "one";
  byId("compared-part").hidden = job.methods !== "many";
  byId("parameters-part").hidden = offeredParameters().length === 0;
  fields.show(byId("parameters"), offeredParameters(), parameters);
  fields.show(byId("settings"), offeredSettings().filter(field => !field.isLimit), settings);
  fields.show(byId("limits"), offeredSettings().filter(field => field.isLimit), settings);
}
