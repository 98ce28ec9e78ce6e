// The question that the form asks: the command, the model and the options.
import * as columns from "./columns.js";
import { byId, element, option } from "./dom.js";
import * as editor from "./editor.js";
import * as entries from "./entries.js";
import * as fields from "./fields.js";
import * as server from "./server.js";
import * as table from "./table.js";
import { capitalised, words } from "./words.js";

const automatic = { name: "auto", summary: "the main solver: interval branch and bound", isProving: true, parameters: [] };
const ownLanguage = "infimum";
const [text, language, method, file] = ["model", "language", "method", "file"].map(byId);
let catalog;
let command;
// By the names of the command line. It may hold more than the command takes, for the user's return to another tab.
let options = {};

/**
 * Builds the form. `changed` is called after every edit, `failed` with a file that cannot be opened, `leave` before a file takes
 * the place of the text, and `switched` when another command is chosen.
 */
export function start(served, { changed, failed, leave, switched }) {
  catalog = served;
  offerChoices();
  columns.start(read, model => { leave(); setModel(model, ownLanguage, ""); changed(); });
  table.start(catalog.largestRequest, () => { check(); changed(); }, failed);
  byId("commands").addEventListener("input", event => {
    switched();
    chooseCommand(event.target.value);
    changed();
  });
  method.addEventListener("input", () => {
    forget(offeredParameters());
    set("method", method.value === automatic.name ? "" : method.value);
    layOut();
  });
  entries.start(catalog.methods, entered => set("methods", entered));
  for (const input of [text, language]) {
    // An edited example is no longer the one for which its paper chose parameters.
    input.addEventListener("input", () => options.example ? setModel(text.value, language.value, "") : check());
  }
  // The table and the names of its columns decide whether a fit's model can be read.
  byId("data-part").addEventListener("input", check);
  byId("question").addEventListener("input", changed);
  byId("open").addEventListener("click", () => file.click());
  file.addEventListener("change", () => open(file.files[0], leave).then(changed, failed).finally(() => file.value = ""));
}

export function read() {
  const taken = Object.fromEntries(Object.entries(options).filter(([name]) => takes(name)));
  return {
    command: command.name,
    ...takesModel() && !taken.example && { model: text.value },
    ...takesModel() && command.takesLanguage && language.value !== ownLanguage && { language: language.value },
    ...command.sampleData && table.read(),
    options: taken,
  };
}

/** Fills the form, and returns the names of what it has no place for. */
export function write(question) {
  const known = catalog.commands.find(each => each.name === question.command);
  command = known ?? catalog.commands[0];
  options = { ...question.options };
  const isBare = (question.model ?? null) === null;
  const chosen = isBare && takes("example") ? findExample(options.example) : null;
  const isLanguage = [...language.options].some(each => each.value === question.language);
  table.write(question.data ?? (isBare && command.sampleData || ""), question.dataFile);
  setModel(question.model ?? chosen?.text ?? command.sample, isLanguage ? question.language : ownLanguage, chosen?.name);
  return [
    ...question.command && !known ? ["command"] : [],
    ...question.language && !isLanguage ? ["language"] : [],
    ...Object.keys(question.options).filter(name => !(name in read().options)),
  ];
}

/** A function of the papers is there to try methods on, so it takes the command and the options that are chosen. */
export function adapt(question) {
  const { start: _, ...chosen } = read().options;
  return question.options.example && takes("example") ? { command: command.name, options: { ...chosen, ...question.options } } : question;
}

/** Whether the form holds a model or a table that could not be had again from a sample or an example. */
export function isOwnWork() {
  const { model = "", data, dataFile } = read();
  const stock = [...catalog.commands.map(each => ({ model: each.sample, data: each.sampleData })), ...catalog.gallery];
  const isOwn = (name, value) => Boolean(value?.trim()) && !stock.some(each => each[name] === value);
  return isOwn("model", model) || isOwn("data", data) || Boolean(dataFile);
}

const findExample = name => catalog.examples.find(each => each.name === name);

const forget = some => some.forEach(field => delete options[field.name]);

function set(name, value) {
  if (value) {
    options[name] = value;
  } else {
    delete options[name];
  }
}

function offerChoices() {
  byId("commands").append(...catalog.commands.map(({ name }) =>
    element("label", {}, element("input", { type: "radio", name: "command", value: name }), capitalised(name))));
  for (const [isProving, group] of Map.groupBy([automatic, ...catalog.methods], each => each.isProving)) {
    const label = isProving ? "Methods that prove" : "Methods that estimate";
    method.append(element("optgroup", { label }, ...group.map(each => option(each.name, words(each.name)))));
  }
}

// A sample that nobody has touched gives way to one that suits the new command.
function chooseCommand(name) {
  const next = catalog.commands.find(each => each.name === name);
  const isExample = options.example || catalog.gallery.some(each => each.model === text.value);
  const optimises = each => each.fields.some(field => field.name === "example");
  const isSample = text.value === command.sample || (isExample && !(optimises(command) && optimises(next)));
  // Limits mean the same in every command, but a number of runs or steps does not.
  forget([...command.fields, ...next.fields, ...offeredParameters()].filter(field => ["settings", "parameters"].includes(field.part)));
  command = next;
  if (isSample && command.sampleData && table.isEmpty()) {
    table.write(command.sampleData);
  }
  setModel(isSample ? command.sample : text.value, language.value, isSample ? "" : options.example);
}

async function open(chosen, leave) {
  if (chosen) {
    if (chosen.size > catalog.largestRequest) {
      throw new Error(`${chosen.name} is too large for the workbench. Use: infimum solve ${chosen.name}`);
    }
    const kind = /\.(bch|mbx)$/i.test(chosen.name) ? "minibex" : /\.nl$/i.test(chosen.name) ? "ampl" : ownLanguage;
    if (kind === "ampl" && await chosen.slice(0, 1).text() === "b") {
      throw new Error(`${chosen.name} is a binary .nl file, which the editor cannot show. Use: infimum solve ${chosen.name}`);
    }
    const model = await server.decode(chosen);
    leave();
    setModel(model, kind, "");
  }
}

function setModel(model, languageName, exampleName) {
  editor.replace(model);
  language.value = languageName;
  set("example", exampleName);
  layOut();
  check();
}

function check() {
  editor.refresh(read);
  columns.refresh();
}

const holds = proviso => !proviso || !proviso.unless.includes(options[proviso.option] || proviso.default);

const takesModel = () => command.takesModel
  || command.fields.some(field => field.name === command.modelProviso?.option && holds(field.proviso) && holds(command.modelProviso));

const choosesMethod = () => command.fields.some(field => field.name === "method");

const chosenMethod = () =>
  catalog.methods.find(each => each.name === (choosesMethod() ? options.method : holds(command.methodProviso) && command.method));

function offeredParameters() {
  const chosen = chosenMethod();
  const presets = findExample(options.example)?.presets[chosen?.name] ?? {};
  return (chosen?.parameters ?? []).map(field => ({ ...field, default: presets[field.name] ?? field.default }));
}

const offered = () =>
  [...command.fields.filter(field => holds(field.proviso) && (field.name !== "example" || takesModel())), ...offeredParameters()];

const takes = name => offered().some(field => field.name === name);

function layOut() {
  byId("commands").querySelector(`[value="${command.name}"]`).checked = true;
  byId("command-summary").textContent = command.summary;
  byId("method-summary").textContent = `${capitalised((chosenMethod() ?? automatic).summary)}.`;
  if (command.modelProviso && byId("model-part").hidden === takesModel()) {
    editor.refresh(read);
  }
  byId("model-part").hidden = !takesModel();
  byId("data-part").hidden = !command.sampleData;
  byId("method-part").hidden = !takes("method");
  byId("compared-part").hidden = !takes("methods");
  language.hidden = !command.takesLanguage;
  method.value = options.method ?? automatic.name;
  entries.show(options.methods, findExample(options.example)?.presets);
  fields.show(offered(), options, layOut);
}
