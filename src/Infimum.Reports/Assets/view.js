// InfimumView.render(element, view) draws a view in place of the element's content, and resolves when its charts are drawn.
//   These events bubble from the element:
//   "infimum-land", detail {land}: a land of a colony was chosen, by click or keyboard.
//   "infimum-slice", detail {x, y}: other axes were chosen, as indices of variables. Render the view of that slice.
//   The choice of axes is offered only with render(element, view, {canSlice: true}); {showModel: false} omits the formula,
//   and {showAnswer: false} the answer.
// InfimumView.live(element) starts a convergence chart and returns {append({seconds, lower, upper})}.
// InfimumView.clear(element) empties the element and frees its charts.
"use strict";
window.InfimumView = (() => {
  const font = { family: "system-ui, sans-serif", size: 12, color: "#1c2430" };
  const config = {
    displaylogo: false,
    showTips: false,
    modeBarButtons: [["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d", "toImage"]],
    doubleClick: "reset",
  };
  const resizer = new ResizeObserver(entries => entries.forEach(({ target }) => {
    // The observer also reports a chart that has just been drawn, and one of many boxes is slow to draw again.
    const { width, height } = target._fullLayout ?? {};
    if (target.offsetWidth > 0 && Math.abs(target.offsetWidth - width) + Math.abs(target.offsetHeight - height) > 2) {
      Plotly.Plots.resize(target).then(() => fitHeight(target)).catch(() => { /* The chart was removed meanwhile. */ });
    }
  }));

  // A legend takes its room from the plot, so the height that a map's shape asks for is known only once it is drawn.
  function fitHeight(plot) {
    if (plot.dataset.shape) {
      const { w: width, t: top, b: bottom } = plot._fullLayout._size;
      const height = top + bottom + Math.max(190, Math.min(380, width * plot.dataset.shape));
      if (Math.abs(height - plot.offsetHeight) > 8) {
        plot.style.setProperty("--iv-height", `${Math.round(height)}px`);
      }
    }
  }

  // Strings become text nodes, never markup.
  function make(tag, attributes, ...children) {
    const node = document.createElement(tag);
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    node.append(...children.flat().filter(child => child));
    return node;
  }

  // plotly.js reads tags in its labels.
  const plain = text => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("\n", "<br>");
  const tint = (color, opacity) => `rgba(${[1, 3, 5].map(at => parseInt(color.slice(at, at + 2), 16))},${opacity})`;
  const announce = (node, name, detail) => node.dispatchEvent(new CustomEvent(name, { bubbles: true, detail }));

  // The indices of a layer's marks that exist at an event of the trace.
  const present = (layer, time) =>
    [...layer.x.keys()].filter(at => !layer.from || (layer.from[at] <= time && !(layer.until[at] !== null && layer.until[at] <= time)));

  function coordinates(layer, time) {
    const marks = present(layer, time);
    if (marks.length === 0) {
      return { x: [null], y: [null] }; // An empty trace would lose its place in the legend.
    }
    return layer.shape === "boxes"
      ? {
        x: marks.flatMap(at => [layer.x[at], layer.right[at], layer.right[at], layer.x[at], layer.x[at], null]),
        y: marks.flatMap(at => [layer.y[at], layer.y[at], layer.top[at], layer.top[at], layer.y[at], null]),
      }
      : { x: marks.map(at => layer.x[at]), y: marks.map(at => layer.y[at]) };
  }

  function layerTrace(layer, index, layers) {
    const line = { color: layer.color, width: layer.size, dash: layer.dashed ? "dash" : "solid", simplify: false };
    const marker = { color: layer.color, symbol: layer.symbol, opacity: layer.opacity, size: layer.size };
    const looks = {
      line: { mode: "lines", line },
      steps: { mode: "lines", line: { ...line, shape: "hv" } },
      series: { mode: "lines+markers", line, marker: { ...marker, size: 7 } },
      points: { mode: "markers", cliponaxis: false, marker: { ...marker, line: { color: "#fff", width: layer.size > 7 ? 1 : 0 } } },
      boxes: { mode: "lines", line, fill: "toself", fillcolor: tint(layer.color, layer.opacity), hoverinfo: "skip" },
      area: { mode: "lines", line, fill: "toself", fillcolor: tint(layer.color, layer.opacity), hoverinfo: "skip" },
      labels: { mode: "text", text: layer.text?.map(plain), textfont: { size: layer.size }, hoverinfo: "skip" },
    };
    return {
      type: "scatter",
      name: plain(layer.name),
      legendgroup: layer.name,
      showlegend: layer.name !== "" && layers.findIndex(other => other.name === layer.name && other.x.length > 0) === index,
      hoverinfo: layer.name ? "x+y+name" : "x+y",
      ...coordinates(layer, Infinity),
      ...looks[layer.shape],
    };
  }

  // plotly.js spaces contours evenly, so it is given each value's place among the levels instead of the value.
  function ranks({ values, levels, shown }) {
    const knots = [Math.min(shown[0], ...levels), ...levels, Math.max(shown[1], ...levels)];
    return values.map(row => row.map(value => {
      if (value === null) {
        return null;
      }
      const below = levels.filter(level => level <= value).length;
      return below + Math.max(0, Math.min(1, (value - knots[below]) / (knots[below + 1] - knots[below] || 1)));
    }));
  }

  function contourTrace(field) {
    const label = level => Math.abs(level) >= 1e6 ? level.toExponential().replace("+", "") : String(level);
    // The lines of a field that is mostly noise show nothing and take plotly.js many seconds to join, so it gets shades alone.
    const z = ranks(field);
    const crossings = z.flatMap(row => row.slice(1).map((rank, index) => Math.abs(rank - row[index]) || 0));
    const isNoise = crossings.reduce((sum, count) => sum + count, 0) > 1.5 * crossings.length;
    return {
      type: isNoise ? "heatmap" : "contour", x: field.x, y: field.y, z, customdata: field.values,
      hovertemplate: "(%{x:.6~g}, %{y:.6~g}): %{customdata:.6~g}<extra></extra>", hoverongaps: false,
      autocontour: false, contours: { start: 1, end: Math.max(field.levels.length, 1.5), size: 1 },
      colorscale: [[0, "#9fc8e6"], [0.45, "#deecf7"], [1, "#ffffff"]], line: { color: "#6f9cbf", width: 0.6 },
      colorbar: {
        thickness: 10, outlinewidth: 0, xpad: 4, ypad: 0, tickfont: { size: 10 },
        tickvals: field.levels.map((_, index) => index + 1), ticktext: field.levels.map(label),
      },
    };
  }

  // A log axis over whole powers of ten, and labelled only there.
  function decades(values) {
    const powers = values.filter(value => value > 0).map(Math.log10);
    const [low, high] = powers.length > 0 ? [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))] : [0, 1];
    const margin = Math.max(high - low, 4) / 30;
    return { range: [low - margin, high + margin], dtick: Math.max(1, Math.ceil((high - low) / 6)) };
  }

  function axisLayout(axis, hasGrid, values) {
    const names = axis.categories;
    return {
      title: { text: plain(axis.title), standoff: 8 }, type: axis.log ? "log" : "linear", exponentformat: axis.log ? "power" : "e",
      ...(axis.log ? decades(values) : { minexponent: 6 }),
      automargin: true, zeroline: false, showgrid: hasGrid, gridcolor: "#e8ebef", showline: true, linecolor: "#b9c0ca",
      ...(axis.whole && values.every(value => Math.abs(value - values[0]) < 10) && { dtick: 1 }),
      ...(axis.range && { range: [...axis.range] }),
      ...(names && { range: [names.length - 0.5, -0.5], tickvals: [...names.keys()], ticktext: names.map(plain), fixedrange: true }),
    };
  }

  // A drag on a touch screen scrolls the page until a tool is chosen.
  const chartLayout = chart => ({
    font, margin: { l: 48, r: 12, t: 24, b: 40 }, hovermode: "closest", showlegend: true,
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    hoverlabel: { namelength: -1, bgcolor: "#fff", bordercolor: "#8b95a3", font },
    legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal" },
    ...Object.fromEntries(["x", "y"].map(name =>
      [`${name}axis`, axisLayout(chart[name], !chart.x.range || !!chart.y.categories, chart.layers.flatMap(layer => layer[name]))])),
  });

  function figure(parent, title, caption, isMap) {
    const plot = make("div", { class: isMap ? "iv-plot iv-map" : "iv-plot", role: "group", "aria-label": `Chart: ${title}` });
    parent.append(make("figure", { class: "iv-figure" }, make("h3", {}, title), plot, caption && make("figcaption", {}, caption)));
    return plot;
  }

  async function draw(plot, traces, layout, settings = config) {
    if (plot.isConnected) {
      await Plotly.newPlot(plot, traces, layout, settings);
      fitHeight(plot);
      resizer.observe(plot);
    }
  }

  function addSurface(parent, chart) {
    const { field } = chart;
    const plot = figure(parent, "The surface", "Drag it, or focus it and use the arrow keys, to turn it.", true);
    const probe = document.createElement("canvas").getContext("webgl");
    if (!probe) {
      plot.parentNode.replaceChildren(plot.previousSibling, make("p", {}, "This browser has no WebGL, which the surface needs."));
      return async () => {};
    }
    probe.getExtension("WEBGL_lose_context")?.loseContext();
    const [low, high] = field.shown;
    const surface = {
      type: "surface", x: field.x, y: field.y, showscale: false, hoverinfo: "x+y+z", surfacecolor: ranks(field),
      z: field.values.map(row => row.map(value => value === null ? null : Math.max(low, Math.min(high, value)))),
      colorscale: [[0, "#0b3c6b"], [0.5, "#56a4d9"], [1, "#f3e9c6"]],
    };
    const axis = title => ({ title: { text: plain(title) }, tickfont: { size: 10 }, exponentformat: "e", showspikes: false });
    let [turn, tilt] = [-2.2, 0.5];
    let far = innerWidth < 480 ? 2.7 : 2.3;
    const eye = () => ({ x: far * Math.cos(turn) * Math.cos(tilt), y: far * Math.sin(turn) * Math.cos(tilt), z: far * Math.sin(tilt) });
    plot.tabIndex = 0;
    plot.onkeydown = event => {
      const step = { ArrowLeft: [0.2, 0], ArrowRight: [-0.2, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] }[event.key];
      if (step) {
        event.preventDefault();
        [turn, tilt] = [turn + step[0], Math.max(-1.5, Math.min(1.5, tilt + step[1]))];
        Plotly.relayout(plot, { "scene.camera.eye": eye() });
      }
    };
    const scene = {
      xaxis: axis(chart.x.title), yaxis: axis(chart.y.title), zaxis: { ...axis("value"), range: [low, high] },
      aspectratio: { x: 1, y: 1, z: 0.75 }, camera: { eye: eye(), center: { x: 0, y: 0, z: -0.12 } },
    };
    const draped = InfimumDrape(chart, plain);
    if (draped.length > 0) {
      // Seen from higher up, with room for what lies on the top, and through hills that would hide the valleys.
      [tilt, far, surface.opacity, scene.zaxis.range] = [0.75, far + 0.25, 0.8, [low, high + (high - low) / 30]];
      scene.camera.eye = eye();
    }
    const legend = { orientation: "h", x: 0, y: 1, yanchor: "bottom" };
    return () => draw(plot, [surface, ...draped], { font, margin: { l: 0, r: 0, t: 0, b: 0 }, scene, legend },
      { displaylogo: false, scrollZoom: false, modeBarButtons: [["toImage"]] });
  }

  const addReplay = InfimumReplay({ make, present, coordinates });
  const addLands = InfimumBoard({ make, announce });
  const followZoom = InfimumZoom({ make, coordinates, contourTrace });
  const { answer, constraintTable } = InfimumAnswer({ make });

  // Adds a chart's figures, and returns what draws them once the page has laid them all out.
  function addChart(parent, chart, view) {
    const plot = figure(parent, chart.title, chart.caption, chart.map);
    const traces = [...(chart.field?.levels.length ? [contourTrace(chart.field)] : []), ...chart.layers.map(layerTrace)];
    const layout = chartLayout(chart);
    const offset = chart.field?.levels.length ? 1 : 0;
    if (chart.round) {
      Object.assign(layout.xaxis, { constrain: "domain" });
      Object.assign(layout.yaxis, { constrain: "domain", scaleanchor: "x" });
    }
    if (chart.map) {
      plot.dataset.shape = chart.round ? (chart.y.range[1] - chart.y.range[0]) / (chart.x.range[1] - chart.x.range[0]) : 1;
    }
    const startReplay = addReplay(plot, chart, view.narration, offset);
    const layOutLands = view.lands.length > 0 && chart === view.charts[0] ? addLands(plot, view.lands, traces, layout) : null;
    const drawSurface = chart.field?.surface ? addSurface(parent, chart) : null;
    return async () => {
      await draw(plot, traces, layout);
      if (plot.layout && (chart.recipe || chart.whole)) {
        followZoom(plot, chart, offset);
      }
      startReplay();
      layOutLands?.();
      await drawSurface?.();
    };
  }

  function choice(label, names, selected, onChange) {
    const select = make("select", { "data-choice": label }, names.map((name, index) => make("option", { value: index }, name)));
    select.value = selected;
    select.onchange = () => onChange(+select.value);
    return make("label", {}, label, select);
  }

  function sliceChoice(element, { variables, x, y }) {
    const choose = axes => announce(element, "infimum-slice", axes);
    return make("div", { class: "iv-choices" },
      choice("Across", variables, x, next => choose({ x: next, y: next === y ? x : y })),
      choice("Up", variables, y, next => choose({ x: next === x ? y : x, y: next })));
  }

  function table({ title, columns, isText, rows }) {
    const cells = (tag, row) => make("tr", {}, row.map((cell, column) => make(tag, isText[column] ? { class: "iv-text" } : {}, cell)));
    return make("details", { class: "iv-table", ...(rows.length <= 12 && { open: "" }) }, make("summary", {}, title),
      make("div", { tabindex: 0, role: "region", "aria-label": title },
        make("table", {}, make("thead", {}, cells("th", columns)), make("tbody", {}, rows.map(row => cells("td", row))))));
  }

  function formula(markup) {
    const node = make("section", { class: "iv-formula", "aria-label": "The model as it was understood" });
    node.innerHTML = markup; // MathMarkup has escaped every name.
    return node;
  }

  function clear(element) {
    element.querySelectorAll(".iv-plot").forEach(plot => {
      resizer.unobserve(plot);
      Plotly.purge(plot);
    });
    element.replaceChildren();
  }

  async function render(element, view, { canSlice = false, showModel = true, showAnswer = true } = {}) {
    const focused = element.contains(document.activeElement) ? document.activeElement.dataset : {};
    clear(element);
    // A zoom rewrites layers, and the caller may draw its view again.
    view = { ...view, charts: view.charts.map(chart => ({ ...chart, layers: chart.layers.map(layer => ({ ...layer })) })) };
    const charts = make("div", { class: "iv-charts" });
    const subjects = [...new Set(view.charts.map(chart => chart.subject))].filter(subject => subject);
    const showCharts = subject => {
      clear(charts);
      const shown = view.charts.filter(chart => !chart.subject || chart.subject === subjects[subject]);
      shown.sort((a, b) => !!(b.subject && b.field) - !!(a.subject && a.field)); // A function's maps go side by side.
      const drawers = shown.map(chart => addChart(charts, chart, view));
      if (view.constraints) {
        charts.insertBefore(constraintTable(view.constraints), charts.children[1] ?? null);
      }
      return Promise.all(drawers.map(drawChart => drawChart()));
    };
    element.append(make("div", { class: "iv-view" },
      showAnswer && answer(view),
      showModel && view.formula && formula(view.formula),
      canSlice && view.slice && sliceChoice(element, view.slice),
      subjects.length > 1 && make("div", { class: "iv-choices" }, choice("Function", subjects, 0, showCharts)),
      view.thinning && make("p", { class: "iv-thinning" }, view.thinning),
      charts,
      view.tables.map(table)));
    const drawing = showCharts(0);
    if (focused.land || focused.choice) {
      element.querySelector(`[data-land="${focused.land}"], [data-choice="${focused.choice}"]`)?.focus({ preventScroll: true });
    }
    await drawing;
  }

  function live(element) {
    clear(element);
    const plot = figure(element, "The bounds so far", "", false);
    let points = [];
    const redraw = () => {
      const x = points.map(point => point.seconds);
      const column = read => points.map(read).map(value => Number.isFinite(value) ? value : null);
      const line = (name, y, color, more) => ({ name, x, y, mode: "lines", line: { color, shape: "hv" }, ...more });
      const layout = chartLayout({ x: { title: "seconds" }, y: { title: "bounds" }, layers: [] });
      const gaps = column(point => point.upper > point.lower ? point.upper - point.lower : NaN);
      layout.yaxis.domain = [0.54, 1];
      layout.yaxis2 = { ...axisLayout({ title: "gap", log: true }, true, gaps), domain: [0, 0.46] };
      layout.xaxis.anchor = "y2";
      return Plotly.react(plot, [
        line("Upper bound", column(point => point.upper), "#e69f00"),
        line("Lower bound", column(point => point.lower), "#0072b2"),
        line("Gap", gaps, "#1c2430", { yaxis: "y2" }),
      ], layout, { displayModeBar: false });
    };
    redraw();
    resizer.observe(plot);
    return {
      // An infinite bound may come as a string or null, and is left out.
      append({ seconds, lower, upper }) {
        points = points.length < 1000 ? points : points.filter((_, index) => index % 2 === 0);
        points.push({ seconds, lower: parseFloat(lower), upper: parseFloat(upper) });
        if (plot.isConnected) {
          redraw();
        }
      },
    };
  }

  return { render, live, clear };
})();
