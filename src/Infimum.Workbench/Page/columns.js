// The Fit tab's view of its table, where a click says what a column stands for, and the common curves to fit to it.
// Both only write the model and the options that a user could type, so a bookmark keeps them.
import { curves, modelOf, sketch } from "./curves.js";
import { byId, element } from "./dom.js";
import * as server from "./server.js";

const pauseMilliseconds = 200;
const sigma = "±σ";
const box = byId("preview");
let question, table, chosen, timer, pending;

/** `read` gives the question of the form, and `setModel` puts a text in its editor. */
export function start(read, setModel) {
  question = read;
  byId("curves").append(...curves.map(curve => element("button",
    { type: "button", title: curve.equation, onclick: () => choose(curve, setModel) }, sketch(curve), curve.name)));
}

/** Reads the table again once the typing pauses. */
export function refresh() {
  clearTimeout(timer);
  pending?.abort();
  timer = byId("data-part").hidden ? null : setTimeout(load, pauseMilliseconds);
}

async function load() {
  clearTimeout(timer);
  pending?.abort();
  const { signal } = pending = new AbortController();
  // The check of the model says what is wrong with a table that cannot be read.
  const answer = await server.table(question(), signal).catch(() => ({}));
  if (!signal.aborted) {
    table = answer.table;
    show();
  }
}

const input = name => byId("columns").querySelector(`[name="${name}"]`);

function setOption(name, value) {
  if (input(name).value !== value) {
    input(name).value = value;
    input(name).dispatchEvent(new Event("input", { bubbles: true }));
  }
}

const title = place => table.columns[place].header || `column ${place + 1}`;

const isSigma = place => [table.columns[place].target, table.columns[place].header].includes(input("sigma").value.trim() || null);

const rolesOf = place =>
  [...table.names.filter(name => name.columns.includes(place)).map(({ name }) => name), ...isSigma(place) ? [sigma] : []];

// A column that already has the name needs no option.
const nameColumns = names => setOption("column", names.filter(({ columns }) => columns.length > 0)
  .map(({ name, columns }) => [name, columns.map(place => table.columns[place]?.target ?? place + 1).join("|")])
  .filter(([name, target]) => name !== target).map(pair => pair.join("=")).join(", "));

// The name that the column had takes the column that its new name leaves, so that two are swapped by one click.
function assign(place, role) {
  const left = table.names.find(({ name }) => name === role)?.columns ?? [];
  if (role === sigma || isSigma(place)) {
    setOption("sigma", role === sigma ? table.columns[place].target : "");
  }
  table.names = table.names.map(({ name, columns }) => ({
    name,
    columns: name === role ? [place] : columns.length === 1 && columns[0] === place ? left : columns.filter(other => other !== place),
  }));
  nameColumns(table.names);
  chosen = null;
  show(place);
}

// The curve takes the columns that the model had, or else the first two with numbers.
async function choose(curve, setModel) {
  await load();
  setModel(modelOf(curve, table?.columns.map(column => column.name) ?? []));
  if (table) {
    const [measured, ...others] = table.names.map(({ columns }) => columns);
    const x = others.find(columns => columns.length > 0);
    const spare = [...table.columns.keys()]
      .filter(place => table.columns[place].hasNumbers && !isSigma(place) && !measured?.includes(place) && !x?.includes(place));
    const orSpare = columns => columns?.length > 0 ? columns : spare.splice(0, 1);
    nameColumns([{ name: "x", columns: orSpare(x) }, { name: "y", columns: orSpare(measured) }]);
  }
  byId("curves-part").open = false;
  byId("curves-part").querySelector("summary").focus();
}

function head(place) {
  const roles = rolesOf(place);
  const button = element("button", { type: "button", name: `column-${place}`, ariaExpanded: String(chosen === place) },
    element("span", {}, title(place)), element("b", {}, roles.join(", ") || "not used"));
  button.onclick = () => {
    chosen = chosen === place ? null : place;
    show(place);
  };
  return element("th", { className: roles.length > 0 ? "used" : "" }, button);
}

function choices(place) {
  const button = (label, role) => element("button",
    { type: "button", name: `role-${label}`, ariaPressed: String(rolesOf(place).includes(role)), onclick: () => assign(place, role) },
    label);
  // A column whose header is a name of the equation cannot be left out.
  const canLeave = rolesOf(place).some(role => role !== table.columns[place].name);
  return element("div", { id: "roles", className: "row", role: "group", ariaLabel: "What the column stands for" },
    element("span", {}, `Use “${title(place)}” as`), ...table.names.map(({ name }) => button(name, name)),
    Object.assign(button(sigma, sigma), { title: "The standard deviation of each measurement" }),
    ...canLeave ? [button("nothing", null)] : []);
}

function show(focusedPlace) {
  box.hidden = !table;
  if (!table) {
    return;
  }
  const focused = focusedPlace !== undefined ? `column-${focusedPlace}`
    : box.contains(document.activeElement) && document.activeElement.name;
  const scrolled = box.firstElementChild?.scrollLeft;
  const places = [...table.columns.keys()];
  const used = places.map(place => rolesOf(place).length > 0);
  const row = cells => element("tr", {}, ...cells.map((cell, place) => element("td", { className: used[place] ? "used" : "" }, cell)));
  const count = `${table.rowCount.toLocaleString("en")} ${table.rowCount === 1 ? "row" : "rows"}`;
  box.replaceChildren(
    element("div", {}, element("table", {},
      element("thead", {}, element("tr", {}, ...places.map(head))), element("tbody", {}, ...table.rows.map(row)))),
    places.includes(chosen) ? choices(chosen) : element("p", { className: "hint" }, `${count}. Click a column to say what it stands for.`));
  box.firstElementChild.scrollLeft = scrolled;
  [...box.querySelectorAll("button")].find(button => button.name === focused)?.focus();
}
