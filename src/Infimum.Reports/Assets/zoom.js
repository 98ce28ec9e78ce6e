// What follows a zoom: the chart is sampled again for its new window. One that opens zoomed in also offers its whole window.
"use strict";
window.InfimumZoom = ({ make, coordinates, contourTrace }) => (plot, chart, offset) => {
  const pauseMilliseconds = 80;
  const resample = chart.recipe && InfimumResample(chart.recipe);
  const first = { field: chart.field, marks: chart.layers.map(layer => layer.sampled && { ...layer }) };
  const ranges = () => [plot.layout.xaxis.range, plot.layout.yaxis.range].map(range => [...range]);
  const isSame = (one, other) => one.every(([from, to], axis) =>
    Math.abs(from - other[axis][0]) + Math.abs(to - other[axis][1]) <= 1e-6 * (to - from));
  const home = ranges();
  let [shown, timer] = [home, null];

  const toggle = make("button", { type: "button", class: "iv-link" });
  const said = make("span", {});
  const describe = () => {
    const isHome = isSame(shown, home);
    said.textContent = isHome ? "Zoomed to the feasible region. " : "";
    toggle.textContent = isHome ? "Show the whole box" : "Zoom to the feasible region";
  };
  if (chart.whole) {
    toggle.onclick = () => {
      const [across, up] = isSame(ranges(), home) ? chart.whole : home;
      Plotly.relayout(plot, { "xaxis.range": [...across], "yaxis.range": [...up] });
    };
    describe();
    (plot.closest(".iv-stage") ?? plot).after(make("p", { class: "iv-focus" }, said, toggle));
  }

  function follow() {
    if (!plot.isConnected || !plot.layout || isSame(shown, ranges())) {
      return;
    }
    shown = ranges();
    describe();
    const samples = resample && (isSame(shown, home) || plot.layout.xaxis.autorange ? first : resample(chart, shown));
    if (samples) {
      const { field, marks } = samples;
      if (chart.field?.levels.length) {
        const { type, x, y, z, customdata, contours, colorbar } = contourTrace(field);
        Object.assign(plot.data[0], { type, x, y, z, customdata, contours, colorbar });
      }
      // The layers themselves change, since the replay draws from them too.
      chart.layers.forEach((layer, index) =>
        marks[index] && Object.assign(plot.data[index + offset], coordinates(Object.assign(layer, marks[index]), Infinity)));
      Plotly.redraw(plot);
    }
  }

  plot.on("plotly_relayout", () => {
    clearTimeout(timer);
    timer = setTimeout(follow, pauseMilliseconds);
  });
};
