// A chart on a small canvas, with no axes. A gallery of plotly.js charts would take seconds to open.

export function draw(canvas, chart) {
  if (!chart) {
    return;
  }

  const pen = canvas.getContext("2d");
  // Curves in a plane are drawn in a square, so that a circle is round.
  const inset = chart.map && !chart.field ? (canvas.width - canvas.height) / 2 : 0;
  const [across, up] = [scale(chart, "x", inset, canvas.width - inset), scale(chart, "y", canvas.height, 0)];
  if (chart.field) {
    shade(pen, chart.field);
  }
  for (const layer of chart.layers) {
    Object.assign(pen, { fillStyle: layer.color, strokeStyle: layer.color, globalAlpha: layer.opacity, lineWidth: 2.5 });
    pen.beginPath();
    layer.x.forEach((_, at) => {
      const isDefined = index => Number.isFinite(layer.x[index]) && Number.isFinite(layer.y[index]);
      const [x, y] = [across(layer.x[at]), up(layer.y[at])];
      if (!isDefined(at)) {
        return;
      } else if (layer.shape === "boxes") {
        pen.rect(x, y, across(layer.right[at]) - x, up(layer.top[at]) - y);
      } else if (layer.shape === "points") {
        pen.moveTo(x, y);
        pen.arc(x, y, layer.x.length > 500 ? 1 : layer.size / 2 + 1, 0, 2 * Math.PI);
      } else {
        pen[isDefined(at - 1) ? "lineTo" : "moveTo"](x, y);
      }
    });
    pen[["boxes", "points"].includes(layer.shape) ? "fill" : "stroke"]();
  }
}

// From a coordinate to a pixel. An axis with no range fits the marks.
function scale(chart, name, first, last) {
  const values = chart.layers.flatMap(layer => layer[name]).filter(Number.isFinite);
  const fitted = () => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const margin = (most - least) / 10 || 1;
    return [least - margin, most + margin];
  };
  const [low, high] = chart[name].range ?? fitted();
  return value => first + (last - first) * (value - low) / (high - low);
}

function shade(pen, { values, levels }) {
  const image = new ImageData(values[0].length, values.length);
  values.toReversed().flat().forEach((value, at) => {
    const height = value === null ? 1 : levels.filter(level => level <= value).length / (levels.length || 1);
    image.data.set([70 + 175 * height, 140 + 109 * height, 195 + 58 * height, 255], 4 * at);
  });
  const grid = new OffscreenCanvas(image.width, image.height);
  grid.getContext("2d").putImageData(image, 0, 0);
  pen.drawImage(grid, 0, 0, pen.canvas.width, pen.canvas.height);
}
