// The board of a colony. Each land is a button that lies on its own ground in the map, with its people drawn on it.
// Lands that the map misses, or that are too fine to press there, lie in a tray beside it.
"use strict";
window.InfimumBoard = ({ make, announce }) => {
  const { shape } = InfimumOverlay;
  const mostListed = 8;
  const figures = {
    king: "M1 11V2l3 3.5L6 1l2 4.5L11 2v9z",
    scout: "M6 0a2.2 2.2 0 100 4.4A2.2 2.2 0 006 0zM2 12V8a3 3 0 013-3h2a3 3 0 013 3v4z",
    scientist: "M3.5 0h5v1.3H8V4.5l3.3 6q.5 1.5-1 1.5H1.7q-1.5 0-1-1.5L4 4.5V1.3h-.5z",
  };
  const meanings = { unexplored: "unexplored", suitable: "suitable: may hold the optimum", forbidden: "forbidden: ruled out" };

  const figure = role =>
    shape("svg", { viewBox: "0 0 12 12", class: `iv-${role}`, "aria-hidden": "true" }, shape("path", { d: figures[role] }));
  const groups = land => [["king", +(land.status === "suitable")], ["scout", land.scouts], ["scientist", land.scientists]]
    .filter(([, count]) => count > 0);

  function button(plot, land) {
    const people = groups(land).map(([role, count]) => make("span", {}, count > 1 && String(count), figure(role)));
    const node = make("button", {
      type: "button", class: `iv-land iv-${land.status}`, "data-land": land.number, "aria-label": land.description, tabindex: -1,
    }, make("span", { class: "iv-number" }, String(land.number)), people.length > 0 && make("span", { class: "iv-people" }, people));
    node.onclick = () => announce(plot, "infimum-land", { land: land.number });
    return node;
  }

  // A group is one stop for Tab, and an arrow key moves to the nearest land in its direction.
  function group(name, className, buttons) {
    const node = make("div", { class: className, role: "toolbar", "aria-label": name }, buttons);
    buttons[0].tabIndex = 0;
    node.addEventListener("focusin", event => buttons.forEach(each => { each.tabIndex = each === event.target ? 0 : -1; }));
    node.onkeydown = event => {
      const [right, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
      if (right !== undefined) {
        event.preventDefault();
        const ways = buttons.map(each => {
          const [x, y] = [each.offsetLeft - event.target.offsetLeft, each.offsetTop - event.target.offsetTop];
          return { each, ahead: x * right + y * down, aside: Math.abs(x * down + y * right) };
        });
        ways.filter(way => way.ahead > 2 && way.aside <= 2).sort((a, b) => a.ahead - b.ahead)[0]?.each.focus();
      }
    };
    return node;
  }

  // Who is where, in words, with each figure beside its name.
  function census(lands) {
    const peopled = lands.filter(land => land.scouts + land.scientists > 0);
    const kings = lands.filter(land => land.status === "suitable").map(land => land.number);
    const rest = items => items.length > mostListed ? ` and ${items.length - mostListed} more` : "";
    const name = ([role, count]) =>
      make("span", {}, figure(role), role === "king" ? " a king" : ` ${count} ${role}${count > 1 ? "s" : ""}`);
    const tally = status => make("li", {}, make("i", { class: `iv-${status}` }),
      `${lands.filter(land => land.status === status).length.toLocaleString("en")} ${meanings[status]}`);
    return [
      make("ul", { class: "iv-tally" }, Object.keys(meanings).map(tally)),
      make("ul", { class: "iv-census" },
        peopled.slice(0, mostListed).map(land => make("li", {}, make("b", {}, `Land ${land.number}`), groups(land).map(name))),
        peopled.length > mostListed && make("li", {}, rest(peopled)),
        kings.length > 0 && make("li", {}, make("span", {}, figure("king"),
          ` ${kings.length > 1 ? "Kings on lands" : "A king on land"} ${kings.slice(0, mostListed).join(", ")}${rest(kings)}`))),
    ];
  }

  // Adapts the chart's traces and layout, and returns what lays out the board once the chart is drawn.
  return function addLands(plot, lands, traces, layout) {
    // The map has labels only if its lands have room. A slice along the border of two lands cuts both, and shows the first.
    const hasRoom = traces.some(trace => trace.mode === "text");
    const grounds = new Map(lands.filter(land => land.box).reverse().map(land => [String(land.box), land]));
    const onMap = lands.filter(land => hasRoom && grounds.get(String(land.box)) === land);
    const inTray = lands.filter(land => !onMap.includes(land));
    const buttons = new Map(lands.map(land => [land, button(plot, land)]));
    const pointed = make("p", { class: "iv-pointed-land" }, "Point at a land for its values.");
    const describe = land => { pointed.textContent = land?.description ?? pointed.textContent; };
    buttons.forEach((node, land) => { node.onpointerenter = node.onfocus = () => describe(land); });
    traces.forEach(trace => Object.assign(trace, { hoverinfo: "skip", hovertemplate: "", showscale: false }));
    traces.filter(trace => trace.fill).forEach(trace => { trace.showlegend = trace.name === "Undefined"; });
    if (hasRoom) {
      traces.filter(trace => trace.type === "scatter" && !["", "Undefined"].includes(trace.name) || trace.mode === "text")
        .forEach(trace => { trace.visible = false; });
      layout.showlegend = false;
      layout.margin = { ...layout.margin, t: 8 };
      layout.xaxis.fixedrange = layout.yaxis.fixedrange = true;
    }

    // The board leads the view, so that it is on the screen together with the game's controls.
    const [board, stage] = [plot.parentNode, make("div", { class: "iv-stage" })];
    const caption = board.querySelector("figcaption");
    board.classList.add("iv-board");
    board.closest(".iv-view").prepend(board);
    plot.replaceWith(stage);
    const trayName = hasRoom ? "Lands off this slice" : "The lands by number";
    const tray = inTray.length > 0 ? [make("h4", {}, trayName), group(trayName, "iv-tray", inTray.map(land => buttons.get(land)))] : [];
    const news = caption && make("p", {}, make("b", {}, "What happened last"), caption.textContent);
    stage.append(make("div", {}, plot, tray), make("div", { class: "iv-board-panel" }, news, census(lands), pointed));
    caption?.remove();

    // It is in the page from the start, so that the land that had the focus can have it again.
    const sheet = hasRoom ? group("Lands", "iv-sheet", onMap.map(land => buttons.get(land))) : make("div", {});
    stage.append(sheet);
    return () => {
      if (!plot.layout) {
        return;
      }
      const focused = sheet.querySelector(":focus");
      const overlay = InfimumOverlay(plot, sheet, ({ rectangle }) => onMap.forEach(land => {
        const { x, y, width, height } = rectangle(land.box);
        Object.assign(buttons.get(land).style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
      }));
      focused?.focus({ preventScroll: true });
      if (!hasRoom) {
        const landAt = event => {
          const [x, y] = overlay.pointAt(event) ?? [];
          return lands.find(({ box }) => box && box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3]);
        };
        plot.addEventListener("pointermove", event => describe(landAt(event)));
        plot.addEventListener("click", event => buttons.get(landAt(event))?.click());
      }
    };
  };
};
