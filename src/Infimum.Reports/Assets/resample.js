// Samples a chart's formulas again for another window, from its recipe. It follows Terrain, Region and ZeroCurve, which sample the first.
// InfimumResample(recipe) is null if the recipe has a function that browsers lack. Else it takes a chart and the ranges of its axes,
// and returns the new field and, for each layer, its new marks or nothing; or null if the window lies outside the bounds.
"use strict";
window.InfimumResample = (() => {
  const budget = 6e6; // The steps that one grid may carry out.
  const mostCurves = 40;
  const truth = (holds, x, y) => Number.isNaN(x) || Number.isNaN(y) ? NaN : +holds;
  const divide = (x, y) => y === 0 ? NaN : x / y;
  const above = (least, apply) => x => x > least ? apply(x) : NaN;
  const operations = {
    ...Object.fromEntries("Sqrt Exp Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Abs Sign Floor ExpM1".split(" ")
      .map(name => [name, Math[name.toLowerCase()]])),
    Negate: x => -x, Add: (x, y) => x + y, Subtract: (x, y) => x - y, Multiply: (x, y) => x * y, Divide: divide,
    IntegerPower: (x, y, z, power) => power === 2 ? x * x : Number.isNaN(x) || (x === 0 && power < 0) ? NaN : x ** power,
    Power: (x, y) => x > 0 || (x === 0 && y >= 0) ? x ** y : NaN,
    Log: above(0, Math.log), Log2: above(0, Math.log2), Log10: above(0, Math.log10), LogP1: above(-1, Math.log1p),
    Cot: x => divide(1, Math.tan(x)), Atanh: x => Math.abs(x) < 1 ? Math.atanh(x) : NaN, Ceiling: Math.ceil,
    Sinc: x => x === 0 ? 1 : Math.sin(x) / x, Atan2: (x, y) => x === 0 && y === 0 ? NaN : Math.atan2(x + 0, y),
    Min: (x, y) => Math.min(x, y), Max: (x, y) => Math.max(x, y),
    Less: (x, y) => truth(x < y, x, y), LessOrEqual: (x, y) => truth(x <= y, x, y), Equal: (x, y) => truth(x === y, x, y),
    If: (x, y, z) => x === 1 ? y : x === 0 ? z : NaN,
  };

  const evenly = ([from, to], count) => Array.from({ length: count }, (_, index) => from + (to - from) * index / (count - 1));
  const cell = (grid, at) => [(grid[Math.max(0, at - 1)] + grid[at]) / 2, (grid[at] + grid[Math.min(grid.length - 1, at + 1)]) / 2];
  const finite = value => Number.isFinite(value) ? value : null;
  const columns = points => ({ x: points.map(point => finite(point[0])), y: points.map(point => finite(point[1])) });
  const gap = [NaN, NaN];

  // Returns a function from a point to the values of all the steps, which its next call overwrites.
  function compile(steps) {
    const values = Float64Array.from(steps, step => typeof step === "number" ? step : NaN);
    const [across, up] = [steps.indexOf("x"), steps.indexOf("y")];
    const work = steps.flatMap((step, at) => Array.isArray(step)
      ? [{ at, apply: operations[step[0]], power: step[1], first: step[2], second: step[3] ?? 0, third: step[4] ?? 0 }] : []);
    return work.some(step => !step.apply) ? null : (x, y) => {
      // A typed array ignores the place -1, which an axis has if no formula uses it.
      values[across] = x;
      values[up] = y;
      for (const { at, apply, power, first, second, third } of work) {
        values[at] = apply(values[first], values[second], values[third], power);
      }
      return values;
    };
  }

  // The stretches of each row over which a test holds, as boxes.
  function shade(across, heights, holds) {
    const boxes = { x: [], right: [], y: [], top: [] };
    heights.forEach(([bottom, top], row) => across.forEach((_, column) => {
      if (holds(column, row)) {
        if (column === 0 || !holds(column - 1, row)) {
          [["x", cell(across, column)[0]], ["right", 0], ["y", bottom], ["top", top]].forEach(([name, value]) => boxes[name].push(value));
        }
        boxes.right[boxes.right.length - 1] = cell(across, column)[1];
      }
    }));
    return boxes;
  }

  // Round levels that part about equal areas.
  function field(x, y, values) {
    const sorted = Float64Array.from(values.flat().filter(Number.isFinite)).sort();
    const [least, most] = [sorted[0] ?? 0, sorted.at(-1) ?? 1];
    const shares = Array.from({ length: 12 }, (_, index) => (index + 1) / 13);
    const round = levels => [...new Set(levels.map((level, index) => {
      const unit = 10 ** Math.floor(Math.log10((level - (levels[index - 1] ?? least)) / 2));
      return +(Math.round(level / unit) * unit).toPrecision(14);
    }))].filter(level => level > least && level < most).sort((a, b) => a - b);
    const byArea = round([0.02, ...shares].map(share => sorted[Math.floor(share * sorted.length)]));
    const levels = byArea.length > 6 ? byArea : round(shares.map(share => least + share * (most - least)));
    return { x, y, values: values.map(row => row.map(finite)), levels, shown: [least, most] };
  }

  // Halves a step that crosses a level. Across a zero the difference shrinks with the step; across a jump or a pole it does not.
  function crossing(evaluate, from, to, first, last, level = 0) {
    const rise = Math.abs(last - first);
    if (!Number.isFinite(rise) || (first > level) === (last > level)) {
      return null;
    }
    for (let halving = 0; halving < 6; halving++) {
      const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
      const value = evaluate(...middle);
      [from, first, to, last] = (value > level) === (first > level) ? [middle, value, to, last] : [from, first, middle, value];
    }
    const share = (level - first) / (last - first);
    return Math.abs(last - first) < rise / 2 ? from.map((start, axis) => start + (to[axis] - start) * share) : null;
  }

  // Marching squares; or, for one variable, an upright line at each zero.
  function zeroCurve(across, up, samples, evaluate, height) {
    const edge = (a, b, c, d) => (samples[b][a] > 0) !== (samples[d][c] > 0)
      && crossing(evaluate, [across[a], up[b]], [across[c], up[d]], samples[b][a], samples[d][c]);
    const points = [];
    for (let row = 0; row < Math.max(1, up.length - 1); row++) {
      for (let column = 0; column + 1 < across.length; column++) {
        const bottom = edge(column, row, column + 1, row);
        const ends = up.length === 1 ? (bottom ? height.map(y => [bottom[0], y]) : [])
          : [bottom, edge(column + 1, row, column + 1, row + 1), edge(column, row + 1, column + 1, row + 1),
            edge(column, row, column, row + 1)].filter(end => end);
        for (let index = 0; index + 1 < ends.length; index += 2) {
          points.push(ends[index], ends[index + 1], gap);
        }
      }
    }
    return points;
  }

  // The two sides of a pole are not joined, and far values are brought near enough for a browser to draw the line to them.
  function curve(across, values, evaluate, [bottom, top]) {
    const reach = 9 * (top - bottom);
    return across.flatMap((x, at) => {
      const [before, value] = [values[at - 1], values[at]];
      const isBroken = Math.abs(value - before) > (top - bottom) / 2
        && !crossing(evaluate, [across[at - 1], 0], [x, 0], before, value, (before + value) / 2);
      return [...isBroken ? [gap] : [], [x, Math.max(bottom - reach, Math.min(top + reach, value))]];
    });
  }

  // The spread changes slowly, so it is interpolated, and the band ends where the data do.
  function band(across, values, spread) {
    const stretches = [[]];
    across.forEach((x, at) => {
      const next = spread.x.findIndex((place, index) => index > 0 && place >= x && spread.x[index - 1] <= x);
      const [before, after] = [spread.y[next - 1] ?? NaN, spread.y[next] ?? NaN];
      const half = before + (after - before) * (x - spread.x[next - 1]) / (spread.x[next] - spread.x[next - 1]);
      if (Number.isFinite(values[at] + half)) {
        stretches.at(-1).push([x, values[at], half]);
      } else if (stretches.at(-1).length > 0) {
        stretches.push([]);
      }
    });
    const edge = (stretch, sign) => stretch.map(([x, y, half]) => [x, y + sign * half]);
    return stretches.flatMap(stretch => [...edge(stretch, 1), ...edge(stretch, -1).reverse(), gap]);
  }

  return recipe => {
    const { steps, objective, constraints, bounds, spread } = recipe;
    const at = compile(steps);
    const isMap = bounds.length > 1;
    const count = Math.floor(Math.sqrt(budget / (steps.length + constraints.length + 1)));
    const residual = (values, [left, right]) => values[left] - values[right];
    const fails = (values, [left, right, isEquality]) => Number.isNaN(values[left] - values[right])
      || (!isEquality && values[left] - values[right] > 1e-9 * (1 + Math.abs(values[right])));

    return at && ((chart, ranges) => {
      // An infinite bound comes as a string.
      const window = bounds.map((ends, axis) => ranges[axis].map(end =>
        Math.max(finite(ends[0]) ?? -Infinity, Math.min(finite(ends[1]) ?? Infinity, end))));
      if (window.some(([from, to]) => !(from < to))) {
        return null;
      }
      const grid = most => {
        const [across, up] = isMap ? window.map(side => evenly(side, Math.min(count, most)))
          : [evenly(window[0], Math.min(count ** 2, 1001)), [0]];
        return { across, up, heights: isMap ? up.map((_, row) => cell(up, row)) : [ranges[1]] };
      };
      const height = (x, y) => at(x, y)[objective];
      const coarse = grid(101);
      const values = objective < 0 ? [] : coarse.up.map(y => coarse.across.map(x => height(x, y)));

      const fine = grid(201);
      const drawn = constraints.slice(0, mostCurves);
      const samples = drawn.map(() => fine.up.map(() => new Float64Array(fine.across.length)));
      const failures = constraints.length === 0 ? [] : fine.up.map((y, row) => fine.across.map((x, column) => {
        const all = at(x, y);
        drawn.forEach((constraint, index) => { samples[index][row][column] = residual(all, constraint); });
        return constraints.some(constraint => fails(all, constraint));
      }));
      const lines = drawn.map((constraint, index) =>
        zeroCurve(fine.across, fine.up, samples[index], (x, y) => residual(at(x, y), constraint), ranges[1]));
      const equations = lines.filter((_, index) => drawn[index][2]);

      const makers = {
        undefined: () => shade(coarse.across, coarse.heights, (column, row) => Number.isNaN(values[row][column])),
        curve: () => columns(curve(coarse.across, values[0], height, ranges[1])),
        band: () => columns(band(coarse.across, values[0], spread)),
        infeasible: () => shade(fine.across, fine.heights, (column, row) => failures[row]?.[column]),
        edges: () => columns(lines.filter((_, index) => !drawn[index][2]).flat()),
        equation: () => columns(equations.shift()),
      };
      return {
        field: chart.field && field(coarse.across, coarse.up, values),
        marks: chart.layers.map(layer => makers[layer.sampled]?.()),
      };
    });
  };
})();
