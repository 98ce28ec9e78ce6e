// The replay of a run: a sentence for each step, the method's state over the picture and beside it, and the story of each box.
"use strict";
window.InfimumReplay = ({ make, present, coordinates }) => {
  const { shape } = InfimumOverlay;
  const mostOutlines = 200;
  const leastVisible = 12;
  const count = number => number.toLocaleString("en");
  const unbroken = text => text.replace(/(\[[^\]]*,) /g, "$1\u00a0");
  const corners = (layer, at) => [layer.x[at], layer.y[at], layer.right[at], layer.top[at]];
  const players = new WeakMap();

  // The keys go to the replay that has the focus or the pointer, or else to the first, unless something else has a use for them.
  document.addEventListener("keydown", event => {
    const own = event.target.closest?.(".iv-replayed");
    const isFree = event.target === document.body || event.target.matches?.(":is(a, button):not(.iv-land, dialog *)");
    const figure = own ?? (isFree && /^Arrow(Left|Right)$/.test(event.key)
      && (document.querySelector(".iv-replayed:hover") ?? document.querySelector(".iv-replayed")));
    const act = figure && figure.offsetParent && players.get(figure)[event.key];
    const isPress = event.key === " " && event.target.matches("button");
    if (act && !isPress && !event.defaultPrevented && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      act();
    }
  });

  function label(text, x, y, sheet) {
    const [width, height] = [sheet.clientWidth, sheet.clientHeight];
    const half = 3.6 * text.length + 4;
    return shape("text", { x: Math.max(half, Math.min(width - half, x)), y: Math.max(14, Math.min(height - 5, y)) }, text);
  }

  // A box too small to see gets a ring around it.
  function boxCue(kind, text, place, overlay, sheet) {
    const box = overlay.rectangle(place);
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const isTiny = Math.max(box.width, box.height) < leastVisible;
    return [
      shape("rect", { ...box, width: Math.max(box.width, 1), height: Math.max(box.height, 1) }),
      isTiny && (text || kind === "held") && shape("circle", { cx: x, cy: y, r: leastVisible + 2 }),
      text && label(text, kind === "region" && !isTiny ? box.x + 3.6 * text.length : x, (isTiny ? y - leastVisible - 2 : box.y) - 6, sheet),
    ];
  }

  function moveCue(kind, text, [x, y, toX, toY], overlay, sheet) {
    const [[x1, y1], [x2, y2]] = [overlay.pixels(x ?? toX, y ?? toY), overlay.pixels(toX, toY)];
    return [
      shape("line", { x1, y1, x2, y2 }),
      (x1 !== x2 || y1 !== y2) && shape("circle", { cx: x1, cy: y1, r: 4, class: "iv-origin" }),
      kind === "taken" ? shape("circle", { cx: x2, cy: y2, r: 7 }) : shape("path", { d: `M${x2 - 6} ${y2 - 6}l12 12m0-12l-12 12` }),
      label(text, x2, y2 + 23, sheet),
    ];
  }

  function drawCues(chart, frame, overlay, sheet) {
    const fresh = !frame?.since ? [] : chart.layers.filter(layer => layer.notes && layer.from).flatMap(layer =>
      present(layer, frame.time).filter(at => layer.from[at] >= frame.since).map(at => ["fresh", "", corners(layer, at)]));
    const cues = [...(fresh.length <= mostOutlines ? fresh : []), ...(frame?.cues ?? [])];
    sheet.replaceChildren(...cues.filter(([, , place]) => place[2] !== null && place[3] !== null).map(([kind, text, place]) =>
      shape("g", { class: `iv-cue-${kind}` },
        ...(kind === "taken" || kind === "refused" ? moveCue : boxCue)(kind, text, place, overlay, sheet).filter(part => part))));
  }

  function meter([name, low, high, [from, to]]) {
    const stretch = make("i", {});
    Object.assign(stretch.style, { left: `min(${100 * from}%, 100% - 3px)`, width: `${100 * (to - from)}%` });
    return make("div", { class: "iv-meter" },
      make("span", {}, name), make("div", {}, stretch), make("small", {}, low), make("small", {}, high));
  }

  // Of the boxes beneath the pointer at this moment of the replay, the smallest tells its story. Returns what hides it.
  function addStories(plot, chart, now) {
    const layers = chart.layers.filter(layer => layer.notes);
    const sheet = shape("svg", { "aria-hidden": "true" });
    const story = make("div", { class: "iv-story", role: "tooltip", hidden: "" });
    const hide = () => {
      story.hidden = true;
      sheet.replaceChildren();
    };
    const overlay = InfimumOverlay(plot, sheet, hide);
    const side = (axis, low, high) => {
      const digits = Math.min(17, Math.max(4, Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) + 2) || 4);
      return `${axis.title} from ${+low.toPrecision(digits)} to ${+high.toPrecision(digits)}`;
    };
    const tell = event => {
      const [x, y] = (event.type === "pointerdown" || !event.buttons) && overlay.pointAt(event) || [];
      const area = ({ layer, at }) => (layer.right[at] - layer.x[at]) * (layer.top[at] - layer.y[at]);
      const [found] = layers.flatMap(layer => present(layer, now())
        .filter(at => layer.x[at] <= x && x <= layer.right[at] && layer.y[at] <= y && y <= layer.top[at]).map(at => ({ layer, at })))
        .reverse().sort((a, b) => area(a) - area(b));
      if (!found) {
        return hide();
      }
      const box = corners(found.layer, found.at);
      const sides = [side(chart.x, box[0], box[2]), ...(chart.map ? [side(chart.y, box[1], box[3])] : [])];
      sheet.replaceChildren(shape("rect", { class: "iv-pointed", ...overlay.rectangle(box) }));
      story.replaceChildren(...sides.map(text => make("b", {}, text)),
        ...found.layer.notes[found.at].map(at => make("p", {}, found.layer.lines[at])));
      story.hidden = false;
      const frame = plot.getBoundingClientRect();
      const [left, top] = [event.clientX - frame.left, event.clientY - frame.top];
      story.style.left = `${Math.max(0, Math.min(left + 14, frame.width - story.offsetWidth))}px`;
      story.style.top = `${top > frame.height / 2 ? top - story.offsetHeight - 16 : top + 20}px`;
    };
    plot.append(story);
    plot.addEventListener("pointermove", tell);
    plot.addEventListener("pointerdown", tell);
    plot.addEventListener("pointerleave", event => event.pointerType !== "touch" && hide());
    return hide;
  }

  // Adds the controls, and returns what starts the replay once the chart is drawn. The layers' traces begin at the offset.
  return function addReplay(plot, chart, standings, offset) {
    const { frames } = chart;
    if (frames.length === 0) {
      return () => {};
    }
    const [end, steps] = [frames.length, frames.at(-1).number];
    const slider = make("input", { type: "range", min: 0, max: end, value: end, "aria-label": "Replay the run" });
    const [first, back, play, next] = ["First", "Back", "Play", "Next"].map(name => make("button", { type: "button" }, name));
    const [place, standing] = [make("b", {}), make("p", { class: "iv-standing" })];
    const sentence = make("output", {});
    const meters = make("div", { class: "iv-meters" });
    const sheet = shape("svg", { "aria-hidden": "true" });
    const figure = plot.parentNode;
    const frame = () => frames[slider.value];
    const now = () => frame()?.time ?? Infinity;
    let [overlay, hideStory, timer, isDue] = [null, null, null, false];

    const describe = () => {
      place.textContent = frame() ? `Step ${count(frame().number)} of ${count(steps)}`
        : `After ${count(steps)} step${steps > 1 ? "s" : ""}`;
      sentence.textContent = frame() ? unbroken(frame().text) : "Press Play or Next to see what the method did at each step, and why."
        + (steps > end ? ` The replay stops at ${count(end)} of the steps, more sparsely as the run goes on.` : "");
      standing.textContent = frame() ? unbroken(standings.findLast(([from]) => from <= now())?.[1] ?? "") : "";
      meters.replaceChildren(...(frame()?.meters ?? []).map(meter));
      slider.setAttribute("aria-valuetext", place.textContent);
    };
    // A held key outruns plotly.js, so only the latest step is drawn.
    const redraw = () => {
      isDue = false;
      if (overlay && plot.isConnected) {
        const moving = [...chart.layers.keys()].filter(at => chart.layers[at].from);
        const parts = moving.map(at => coordinates(chart.layers[at], now()));
        hideStory();
        drawCues(chart, frame(), overlay, sheet);
        if (moving.length > 0) {
          Plotly.restyle(plot, { x: parts.map(part => part.x), y: parts.map(part => part.y) }, moving.map(at => at + offset));
        }
      }
    };
    const show = index => {
      slider.value = index;
      describe();
      isDue ||= !!requestAnimationFrame(redraw);
    };
    const pause = () => {
      clearTimeout(timer);
      timer = null;
      play.textContent = "Play";
      sentence.ariaLive = "polite";
    };
    // The first steps stay long enough to be read, and the later ones make a film.
    const advance = played => {
      show((+slider.value + 1) % (end + 1));
      if (+slider.value === end || !plot.isConnected) {
        pause();
      } else {
        timer = setTimeout(advance, Math.max(60, 2500 * 0.85 ** played), played + 1);
      }
    };
    const go = index => {
      pause();
      show(index);
    };
    const toggle = () => {
      if (timer) {
        pause();
      } else {
        [play.textContent, sentence.ariaLive] = ["Pause", "off"];
        advance(0);
      }
    };
    const keys = {
      ArrowLeft: () => go(+slider.value - 1),
      ArrowRight: () => go((+slider.value + 1) % (end + 1)),
      Home: () => go(0),
      End: () => go(end),
      PageUp: () => go(frames.findLastIndex((each, index) => index < +slider.value && each.landmark)),
      PageDown: () => go([...frames, null].findIndex((each, index) => !each || index > +slider.value && each.landmark)),
      " ": toggle,
    };
    [first.onclick, back.onclick, play.onclick, next.onclick] = [keys.Home, keys.ArrowLeft, toggle, keys.ArrowRight];
    slider.oninput = () => go(slider.value);
    players.set(figure, keys);
    figure.tabIndex = -1;
    figure.classList.add("iv-replayed");
    figure.classList.toggle("iv-wide", !chart.subject);
    const key = name => make("kbd", {}, name);
    const panel = make("div", { class: "iv-replay", role: "group", "aria-label": "Replay" },
      make("div", { class: "iv-buttons" }, first, back, play, next), slider, place, sentence, meters, standing,
      make("p", { class: "iv-keys" }, key("←"), " ", key("→"), " step, ", key("PgUp"), " ", key("PgDn"),
        " jump to a new stage or a better point, ", key("Space"), " plays"));
    const stage = make("div", { class: "iv-stage" });
    plot.replaceWith(stage);
    stage.append(plot, panel);
    describe();
    return () => {
      if (plot.layout) {
        overlay = InfimumOverlay(plot, sheet, fitted => drawCues(chart, frame(), fitted, sheet));
        hideStory = addStories(plot, chart, now);
        if (frame()) {
          redraw();
        }
      }
    };
  };
};
