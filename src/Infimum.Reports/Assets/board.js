// The lands of a colony, to be chosen.
"use strict";
window.InfimumBoard = ({ make, plain, announce }) => {
  // Adds the lands as buttons, and returns an invisible trace whose nearest point tells which land was clicked.
  function addLands(plot, lands) {
    const buttons = lands.map(land => {
      const names = { "aria-label": land.description, title: land.description };
      const button = make("button", { type: "button", class: `iv-land iv-${land.status}`, "data-land": land.number, ...names },
        make("span", {}, String(land.number)), make("small", {}, land.people));
      button.onclick = () => announce(plot, "infimum-land", { land: land.number });
      return button;
    });
    // The group is one stop for Tab, and the arrow keys move within it.
    const group = make("div", { class: "iv-lands", role: "toolbar", "aria-label": "Lands" }, buttons);
    buttons.forEach((button, index) => { button.tabIndex = index === 0 ? 0 : -1; });
    group.addEventListener("focusin", event => buttons.forEach(button => { button.tabIndex = button === event.target ? 0 : -1; }));
    group.onkeydown = event => {
      const row = buttons.filter(button => button.offsetTop === buttons[0].offsetTop).length;
      const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
      if (step) {
        event.preventDefault();
        buttons[buttons.indexOf(event.target) + step]?.focus();
      }
    };
    plot.parentNode.after(make("figure", { class: "iv-figure" }, make("h3", {}, "The lands by number"), group,
      make("figcaption", {}, "Pale lands are unexplored, blue ones suitable, and those struck through forbidden.")));
    const drawn = lands.filter(land => land.box);
    return {
      type: "scatter", mode: "markers", marker: { opacity: 0 }, showlegend: false, hoverinfo: "text",
      x: drawn.map(({ box }) => (box[0] + box[2]) / 2), y: drawn.map(({ box }) => (box[1] + box[3]) / 2),
      text: drawn.map(land => plain(land.description.replace(", values", "\nvalues"))), customdata: drawn.map(land => land.number),
    };
  }

  return addLands;
};
