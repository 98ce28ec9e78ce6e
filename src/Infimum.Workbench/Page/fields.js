// Inputs for the options that the server's catalogue describes.
import { byId, element, option } from "./dom.js";
import { words } from "./words.js";

const parts = ["settings", "columns", "parameters", "limits"];

/** Fills the parts of the form with inputs. Only what differs from its default is kept in `values`. */
export function show(fields, values, chosen) {
  const focused = document.activeElement.closest(".fields") && document.activeElement.name;
  for (const part of parts) {
    const own = fields.filter(field => field.part === part);
    byId(part).replaceChildren(...own.map(field => build(field, values, chosen)));
    // An option that changes the answer is never folded out of sight.
    if (own.some(field => field.name in values)) {
      byId(part).closest("details")?.setAttribute("open", "");
    }
  }
  if (focused) {
    byId("question").elements[focused]?.focus();
  }
}

/** Where a message advises a flag of the command line, names the input of this form instead. */
export const reword = message => message?.replace(/--([a-z][a-z-]*)/g, (flag, name) => {
  const label = document.querySelector(`.field > [name="${name}"]`)?.previousSibling.textContent;
  return label ? `“${label}”` : flag;
});

// `chosen` is called after a choice from a list, on which other options may depend.
export function build(field, values, chosen) {
  const { name, label, hint, choices, isSwitch } = field;
  const value = values[name] ?? field.default;
  const input = isSwitch ? element("input", { type: "checkbox", checked: value === "true" })
    : choices.length > 0 ? element("select", {}, ...choices.map(choice => option(choice, words(choice || "none chosen"))))
    : element("input", { type: "text", placeholder: field.default, autocomplete: "off", spellcheck: false });
  input.name = name;
  input.value = choices.length > 0 ? value : values[name] ?? "";
  input.addEventListener("input", () => {
    values[name] = isSwitch ? String(input.checked) : input.value.trim();
    if (values[name] === "" || values[name] === field.default) {
      delete values[name];
    }
    if (choices.length > 0) {
      chosen();
    }
  });

  const content = [element("span", {}, label), input, ...hint ? [element("small", {}, hint)] : []];
  return element("label", { className: isSwitch ? "field switch" : "field" }, ...content);
}
