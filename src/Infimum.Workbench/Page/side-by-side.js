// Runs of the history in a table with a column for each. Rows in which they differ stand out.
import { element } from "./dom.js";
import * as summary from "./summary.js";

const mostCoordinates = 12;

export function show(place, runs) {
  if (runs.length < 2) {
    place.replaceChildren();
    return;
  }

  const columns = runs.map(run => new Map(facts(run).filter(([, value]) => value !== undefined && value !== "")));
  const labels = new Set(runs.flatMap(run => summary.options(run.question).map(([label]) => label)))
    .union(new Set(columns.flatMap(column => [...column.keys()])));
  const row = label => {
    const values = columns.map(column => column.get(label) ?? "–");
    return element("tr", { className: new Set(values).size > 1 ? "differs" : "" },
      element("th", { scope: "row" }, label), ...values.map(value => element("td", {}, value)));
  };
  const isOneProblem = runs.every(({ question }) =>
    question.command === runs[0].question.command && summary.hasSameTexts(question, runs[0].question));
  place.replaceChildren(
    element("h3", {}, "Side by side"),
    element("p", { className: isOneProblem ? "hint" : "notice" }, isOneProblem ? "One model. The rows in bold differ."
      : "These runs answer different questions, so a bound of one says nothing about another."),
    element("div", { tabIndex: 0 }, element("table", {},
      element("thead", {}, element("tr", {}, element("td"), ...runs.map(run => element("th", { scope: "col" }, summary.name(run))))),
      element("tbody", {}, ...[...labels].map(row)))));
}

function facts(run) {
  const { lower, upper, point, boxes, evaluations, seconds, verdict, notes } = run.result;
  const coordinates = Object.entries(point ?? {}).map(([name, value]) => `${name} = ${Number(value.toPrecision?.(7) ?? value)}`);
  return [
    ...summary.options(run.question),
    ["Model", summary.line(run.question)],
    ["Answer", verdict],
    ["Lower bound", summary.bound(lower, -1)],
    ["Upper bound", summary.bound(upper, 1)],
    ["Best point", coordinates.slice(0, mostCoordinates).join(", ") + (coordinates.length > mostCoordinates ? ", …" : "")],
    ["Boxes", boxes?.toLocaleString("en")],
    ["Evaluations", evaluations?.toLocaleString("en")],
    ["Time", seconds === undefined ? undefined : `${Number(seconds.toPrecision(2))} s`],
    ["Notes", notes?.join(" ")],
  ];
}
