// The answer above the pictures: its value first, and beside that the proof. Every row of the text answer has a place in it.
"use strict";
window.InfimumAnswer = ({ make }) => {
  const words = {
    squares: "Sum of squares", all: "All optima", start: "Your start", errors: "Errors", region: "Confidence",
    at: "At", "best at": "Best point", unique: "One root in", unproved: "Unproved", inner: "Inner", boundary: "Boundary",
  };
  const places = ["at", "best at"];
  const effort = ["method", "form", "structure", "search"];
  const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);

  // A row without a label goes on from the one before it.
  function grouped(facts) {
    const groups = [];
    facts.forEach(([label, value]) => label || groups.length === 0 ? groups.push([label, [value]]) : groups.at(-1)[1].push(value));
    return groups;
  }

  // A remark in brackets is quieter than its figure, and a line breaks before it and not within an interval.
  function line(text) {
    const [, figure, remark] = /^(.*?)(?: {2}(\(.*\)))?$/s.exec(text);
    const pieces = figure.split(/((?:\S+ in )?\[[^[\]]*, [^[\]]*\],?)/)
      .map((piece, index) => index % 2 ? make("span", { class: "iv-ends" }, piece) : piece);
    return make("div", text.startsWith("...") ? { class: "iv-rest" } : {}, pieces, remark && [" ", make("small", {}, remark)]);
  }

  const list = (groups, more = []) => groups.length + more.length > 0 && make("dl", {}, groups.flatMap(([label, values]) =>
    [make("dt", {}, words[label] ?? capitalised(label)), make("dd", {}, values.map(line))]), more);

  // The table of constraints lies below the picture, so the answer leads to it.
  function activity({ title }) {
    const button = make("button", { type: "button", class: "iv-link" }, "see the slack of each");
    button.onclick = () => button.closest(".iv-view").querySelector(".iv-constraints").focus();
    return [make("dt", {}, "Active"), make("dd", {}, `${title} (an estimate): `, button)];
  }

  function leadPart({ label, value, caveat }, lines, at) {
    const isMany = lines.length > 6 && lines.every(text => text.length < 36 || text.startsWith("..."));
    return make("div", { class: "iv-lead" },
      make("p", { class: "iv-label" }, label, caveat && make("strong", { class: "iv-caveat" }, caveat)),
      value && make("p", { class: value.length > 18 ? "iv-value iv-long" : "iv-value" }, value),
      at && make("p", { class: "iv-label" }, at),
      lines.length > 0 && make("div", { class: isMany ? "iv-lines iv-many" : "iv-lines" }, lines.map(line)));
  }

  function answer({ status, verdict, facts, notes, lead, constraints }) {
    const [, headline, reason] = /^(.*?\.(?= )|.*) ?(.*)$/s.exec(verdict);
    let groups = grouped(facts).filter(([label, [first]]) => first !== lead?.value && !(constraints && label === "active"));
    const take = labels => {
      const { taken = [], left = [] } = Object.groupBy(groups, ([label]) => labels.includes(label) ? "taken" : "left");
      groups = left;
      return taken;
    };
    // The lead's own lines are rounded, so the rows that they stand for are a click away.
    const folded = lead?.lines.length > 0 ? take([...places, "unique"]) : [];
    const [point] = lead ? take(places) : [];
    const remarks = take(["note"]).flatMap(([, values]) => values);
    const foot = take(effort).map(([label, values]) => `${capitalised(label)}: ${values.join(" ")}`);
    const isFinding = lead && facts.length === 0;
    const standing = (lead?.proved ?? verdict.startsWith("Proved")) ? "proved" : lead && !lead.caveat ? "measured" : "open";
    const at = point && (point[0] === "at" || status === "estimate" ? "at" : "The best point so far");
    return make("section", { class: `iv-answer iv-${status} iv-${standing}${isFinding ? " iv-finding" : ""}`, "aria-label": "The answer" },
      make("div", { class: "iv-parts" },
        lead && leadPart(lead, point?.[1] ?? lead.lines, at),
        make("div", { class: "iv-proof" },
          make("p", { class: "iv-verdict" }, headline),
          reason && make("p", { class: "iv-reason" }, reason),
          list(groups, constraints && activity(constraints)),
          folded.length > 0 && make("details", {},
            make("summary", {}, folded[0][0] === "unique" ? "The proved box of each root" : "The parameters to more digits"), list(folded)),
          foot.length > 0 && make("p", { class: "iv-notes" }, foot.join(" · ")))),
      remarks.length > 0 && make("ul", { class: "iv-remarks", "aria-label": "Notes" },
        remarks.map(remark => make("li", {}, capitalised(remark)))),
      notes.length > 0 && make("p", { class: "iv-notes" }, notes.join(" ")));
  }

  function constraintTable({ title, caption, rows }) {
    const hasMultipliers = rows.some(row => row.multiplier);
    const cells = ({ name, formula, active, slack, multiplier }) => {
      const written = make("div", {});
      written.innerHTML = formula; // MathMarkup has escaped every name.
      return make("tr", active ? { class: "iv-active" } : {},
        make("td", {}, name && make("b", {}, name), written),
        make("td", {}, active && make("b", {}, "active "), make("span", {}, slack)),
        hasMultipliers && make("td", {}, multiplier));
    };
    const heads = ["Constraint", "Slack", ...hasMultipliers ? ["Multiplier"] : []].map(head => make("th", {}, head));
    return make("figure", { class: "iv-figure iv-constraints", tabindex: -1 }, make("h3", {}, title),
      make("table", {}, make("thead", {}, make("tr", {}, heads)), make("tbody", {}, rows.map(cells))), make("figcaption", {}, caption));
  }

  return { answer, constraintTable };
};
