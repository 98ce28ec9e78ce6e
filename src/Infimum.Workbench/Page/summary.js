// A question or an entry of the history in a few words.
import { words } from "./words.js";

const boundDigits = 8;
let catalog;

export function start(served) {
  catalog = served;
}

const texts = ({ model, language, data, dataFile, options }) => JSON.stringify([model, options.example, language, data, dataFile]);

export const hasSameTexts = (one, other) => texts(one) === texts(other);

export const isSame = (one, other) => one.command === other.command && hasSameTexts(one, other)
  && Object.keys({ ...one.options, ...other.options }).every(key => one.options[key] === other.options[key]);

export const name = ({ number, question }) => `${number ? `Run ${number}` : "Draft"} · ${words(question.command)}`;

export const when = ({ time }) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

const model = question => question.model ?? catalog.examples.find(each => each.name === question.options.example)?.text ?? "";

/** The model on one line, after the title of the example that it is. */
export function line(question) {
  const exhibit = catalog.gallery.find(each => each.model === question.model && each.options.example === question.options.example);
  const statements = model(question).slice(0, 2000).replace(/#.*/g, "").replace(/([-+*/,([])\s*\n/g, "$1 ").split("\n");
  return (exhibit ? `${exhibit.title}: ` : "") + statements.map(each => each.trim().replace(/\s+/g, " ")).filter(Boolean).join("; ");
}

/** The options that were set, as pairs of a label and a value. */
export function options(question) {
  const fields = [...catalog.commands.find(each => each.name === question.command)?.fields ?? [],
    ...catalog.methods.flatMap(method => method.parameters)];
  return Object.entries(question.options).filter(([key]) => key !== "example").map(([key, value]) => {
    const field = fields.find(each => each.name === key);
    const isWord = key === "method" || field?.choices.length > 0;
    return [field?.label ?? words(key), field?.isSwitch ? (value === "true" ? "yes" : "no") : isWord ? words(value) : value];
  });
}

/** What its answer leads with, and whether that is proved. */
export function finding({ result: { lead, verdict } }) {
  if (!lead) {
    return verdict.split(/(?<=\.) /)[0];
  }

  const stated = `${lead.label}${/ (is|in)$/.test(lead.label) ? "" : ":"} ${lead.value}`;
  return [stated, lead.caveat || (lead.proved && "Proved")].filter(Boolean).join(" · ");
}

/** A bound rounded outward, which is down for a `direction` of -1. JSON spells an infinity as a word. */
export function bound(value, direction) {
  if (typeof value !== "number") {
    return value?.replace("inf", "∞");
  }

  const [digits, exponent] = value.toExponential(boundDigits - 1).replace(".", "").split("e").map(Number);
  const scaled = whole => `${whole}e${exponent - boundDigits + 1}`;
  // A decimal that only rounds to the bound may lie on either side of it, unless it is a whole number of eighths.
  const isExact = Number(scaled(digits)) === value && Number.isSafeInteger(8 * value);
  const isOutside = direction * (Number(scaled(digits)) - value) > 0;
  return String(Number(scaled(isExact || isOutside ? digits : digits + direction))).replace("Infinity", "∞");
}
