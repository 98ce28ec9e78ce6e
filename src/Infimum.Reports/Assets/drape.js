// InfimumDrape(chart, plain) gives the traces that lay a chart's paths and points on its surface, as they stand at the end of the run.
"use strict";
window.InfimumDrape = ({ field, layers }, plain) => {
  const [low, high] = field.shown;
  const [mostPoints, mostPins] = [20000, 8];

  // The cell of a grid that holds a coordinate, and how far across it that lies.
  function locate(grid, at) {
    const cell = Math.max(0, Math.min(grid.length - 2, grid.findLastIndex(node => node <= at)));
    return [cell, (at - grid[cell]) / (grid[cell + 1] - grid[cell])];
  }

  // A little above the surface as it is drawn, which would hide half of a line that lay in it. Null off the surface.
  function height(x, y) {
    const [[column, across], [row, up]] = [locate(field.x, x), locate(field.y, y)];
    const corners = [0, 1].flatMap(north => [0, 1].map(east =>
      [field.values[row + north][column + east], (east ? across : 1 - across) * (north ? up : 1 - up)])).filter(([, weight]) => weight);
    return corners.some(([value, weight]) => value === null || weight < 0) ? null
      : corners.reduce((sum, [value, weight]) => sum + weight * Math.max(low, Math.min(high, value)), (high - low) / 60);
  }

  // A straight move would tunnel through the hills, so it gets a point for about each cell that it crosses.
  function follow(points) {
    const cells = (grid, length) => Math.abs(length) / (grid.at(-1) - grid[0]) * grid.length;
    return points.flatMap(([x, y], index) => {
      const [fromX, fromY] = points[index - 1] ?? [null, null];
      if (x === null || fromX === null) {
        return [[x, y]];
      }
      const count = Math.ceil(Math.min(mostPoints / points.length, Math.max(1, cells(field.x, x - fromX), cells(field.y, y - fromY))));
      return Array.from({ length: count }, (_, step) => (count - 1 - step) / count)
        .map(back => [x + back * (fromX - x), y + back * (fromY - y)]);
    });
  }

  return layers.filter(layer => layer.onSurface).map((layer, index, shown) => {
    const marks = layer.x.map((x, at) => [x, layer.y[at]]).filter((_, at) => (layer.until?.[at] ?? null) === null);
    const isLine = layer.shape === "line";
    const points = (isLine ? follow(marks) : marks).map(([x, y]) => [x, y, x === null ? null : height(x, y)])
      .map(point => point[2] === null ? [null, null, null] : point);
    // A valley may hide a point, so the few that matter get a pin whose head is above every hill.
    const isPinned = !isLine && layer.size >= 9 && points.length <= mostPins;
    const drawn = isPinned ? points.flatMap(([x, y, z]) => [[x, y, z], [x, y, x === null ? null : high], [null, null, null]]) : points;
    const symbol = ["square", "diamond"].includes(layer.symbol) ? layer.symbol : "circle";
    return {
      type: "scatter3d", name: plain(layer.name), legendgroup: layer.name, hoverinfo: "x+y+name",
      showlegend: shown.findIndex(other => other.name === layer.name) === index,
      x: drawn.map(point => point[0]), y: drawn.map(point => point[1]), z: drawn.map(point => point[2]),
      mode: isLine ? "lines" : isPinned ? "lines+markers" : "markers", line: { color: layer.color, width: isLine ? 5 : 2 },
      marker: { color: layer.color, symbol, size: layer.size / 2 - 1, line: { color: "#fff", width: 1 } },
    };
  });
};
