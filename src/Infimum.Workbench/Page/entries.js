// The entries of a comparison: a tick for each method as it comes, and a card for each entry with a label or parameters of its own.
// They are kept as the text of the option `methods`, which the server reads as the command line does.
import { byId, element, option } from "./dom.js";
import * as fields from "./fields.js";
import { words } from "./words.js";

const laboratory = "Uniform: annealing proposal=uniform, Antigradient: annealing proposal=antigradient";
const [ticks, cards] = ["compared", "rivals"].map(byId);
let methods;
let presets;
let keep;
let own = [];
// What the controls stand for, so that they are not rebuilt under the user's hands.
let shown = null;

/** `changed` is given the new text, which is empty for all the methods as they come. */
export function start(offered, changed) {
  [methods, keep] = [offered, changed];
  ticks.append(...methods.map(({ name }) => element("label", { className: "field switch" },
    element("span", {}, words(name)), element("input", { type: "checkbox", value: name }))));
  byId("compared-part").addEventListener("input", () => keep(shown = write()));
  byId("add-entry").addEventListener("click", () => {
    own.push({ label: "", method: own.at(-1)?.method ?? "annealing", values: {} });
    edited();
    cards.lastChild.querySelector("input").focus();
  });
  byId("laboratory").addEventListener("click", () => {
    boxes().forEach(box => box.checked = false);
    own.push(...parse(laboratory).filter(entry => !own.some(other => other.label === entry.label)));
    edited();
  });
}

/** `defaults` holds the parameters that the chosen example has from its paper, by method. */
export function show(text = "", defaults) {
  if (text === shown && defaults === presets) {
    return;
  }
  [shown, presets] = [text, defaults];
  const entries = parse(text);
  const isTick = entry => !entry.label && Object.keys(entry.values).length === 0 && methods.some(each => each.name === entry.method);
  boxes().forEach(box => box.checked = text === "" || entries.some(entry => isTick(entry) && entry.method === box.value));
  own = entries.filter(entry => !isTick(entry));
  cards.replaceChildren(...own.map(card));
}

const boxes = () => [...ticks.querySelectorAll("input")];

// The event tells the rest of the page too.
function edited() {
  cards.replaceChildren(...own.map(card));
  cards.dispatchEvent(new Event("input", { bubbles: true }));
}

function parse(text) {
  return (text.match(/(?:"[^"]*"|[^,"])+/g) ?? []).filter(entry => entry.trim()).map(entry => {
    const [, quoted, plain, method, rest] = /^\s*(?:"([^"]*)"\s*:|([^":]*):)?\s*(\S*)(.*)$/s.exec(entry);
    const pairs = [...rest.matchAll(/--([a-z-]+)\s+(?!--)([^\s=]+)(?=\s|$)|(?:--)?([^\s=]+)(?:\s*=\s*(\S+))?/g)];
    const values = Object.fromEntries(pairs.map(pair => [pair[1] ?? pair[3], pair[2] ?? pair[4] ?? "true"]));
    return { label: (quoted ?? plain ?? "").trim(), method, values };
  });
}

function write() {
  const names = boxes().filter(box => box.checked).map(box => box.value);
  const spell = ({ label, method, values }) => (/[,:]/.test(label) ? `"${label}": ` : label && `${label}: `)
    + [method, ...Object.entries(values).map(pair => pair.join("="))].join(" ");
  // An empty text would stand for the default, which is all of them.
  return names.length === methods.length && own.length === 0 ? "" : [...names, ...own.map(spell)].join(",") || ",";
}

function card(entry) {
  const label = element("input", { type: "text", value: entry.label, placeholder: "Label", ariaLabel: "Label", autocomplete: "off" });
  label.addEventListener("input", () => entry.label = label.value.replaceAll('"', "”").trim());
  const names = new Set([...methods.map(each => each.name), entry.method]);
  const method = element("select", { ariaLabel: "Method of the entry" }, ...[...names].map(name => option(name, words(name))));
  method.value = entry.method;
  const remove = element("button", { type: "button", ariaLabel: "Remove the entry", title: "Remove the entry" }, "×");
  remove.addEventListener("click", () => {
    own = own.filter(other => other !== entry);
    edited();
    byId("add-entry").focus();
  });

  const [summary, inputs] = [element("summary"), element("div", { className: "fields" })];
  const parameters = () => methods.find(each => each.name === entry.method)?.parameters ?? [];
  const summarise = () => summary.textContent = Object.entries(entry.values)
    .map(([name, value]) => `${parameters().find(field => field.name === name)?.label ?? name}: ${value}`).join(", ") || "Parameters";
  const offer = () => {
    inputs.replaceChildren(...parameters().map(field =>
      fields.build({ ...field, default: presets?.[entry.method]?.[field.name] ?? field.default }, entry.values, () => {})));
    summarise();
  };
  inputs.addEventListener("input", summarise);
  method.addEventListener("input", () => {
    Object.assign(entry, { method: method.value, values: {} });
    offer();
  });
  offer();
  return element("div", { className: "rival" }, element("div", { className: "row" }, label, method, remove),
    element("details", {}, summary, inputs));
}
