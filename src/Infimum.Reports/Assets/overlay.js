// A sheet that lies exactly over the plotting area of a drawn chart, for what plotly.js does not draw.
"use strict";
window.InfimumOverlay = (plot, sheet, redraw) => {
  // plotly.js has no public way to tell where its axes lie.
  const axes = () => [plot._fullLayout.xaxis, plot._fullLayout.yaxis];
  const overlay = {
    // The pixels of a point within the sheet. Those of a point far outside are brought near enough for a browser to draw.
    pixels: (x, y) => axes().map((axis, index) => Math.max(-1e5, Math.min(1e5, axis.l2p(index ? y : x)))),
    rectangle([x, y, right, top]) {
      const [[left, bottom], [end, start]] = [overlay.pixels(x, y), overlay.pixels(right, top)];
      return { x: Math.min(left, end), y: Math.min(start, bottom), width: Math.abs(end - left), height: Math.abs(bottom - start) };
    },
    // The point beneath the pointer, or null outside the area.
    pointAt({ clientX, clientY }) {
      const { left, top, width, height } = sheet.getBoundingClientRect();
      const [x, y] = [clientX - left, clientY - top];
      return x >= 0 && y >= 0 && x <= width && y <= height ? axes().map((axis, index) => axis.p2l(index ? y : x)) : null;
    },
  };
  const fit = () => {
    const [across, up] = axes();
    Object.assign(sheet.style,
      { left: `${across._offset}px`, top: `${up._offset}px`, width: `${across._length}px`, height: `${up._length}px` });
    redraw(overlay);
  };
  sheet.classList.add("iv-sheet");
  plot.querySelector(".svg-container").append(sheet);
  plot.on("plotly_afterplot", fit);
  fit();
  return overlay;
};

// An element of SVG. Strings become text nodes, never markup.
window.InfimumOverlay.shape = (tag, attributes, ...children) => {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
};
