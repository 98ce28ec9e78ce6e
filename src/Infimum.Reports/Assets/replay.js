// The replay of a run beneath its picture.
"use strict";
window.InfimumReplay = ({ make, coordinates }) => {
  const mostFrames = 200;

  function addReplay(plot, chart, narration, offset) {
    const times = [...new Set(chart.layers.flatMap(layer => layer.from ?? []))].filter(time => time > 0).sort((a, b) => a - b);
    // Frames are denser at the start, where each event changes much of the picture.
    const frames = chart.frames.length > 2 ? chart.frames : [...new Set(Array.from({ length: mostFrames + 1 },
      (_, frame) => times[Math.round((frame / mostFrames) ** 2 * (times.length - 1))]))];
    if (times.length < 2) {
      return;
    }
    const last = frames.length - 1;
    const slider = make("input", { type: "range", min: 0, max: last, value: last, "aria-label": "Replay the run" });
    const play = make("button", { type: "button" }, "Play");
    const readout = make("output", { "aria-live": "off" });
    const describe = () => {
      const time = frames[slider.value];
      const said = narration.findLast(([from]) => from <= time);
      readout.textContent = +slider.value === last ? "The end of the run"
        : `Event ${time.toLocaleString("en")} of ${frames[last].toLocaleString("en")}${said ? `: ${said[1]}` : ""}`;
      slider.setAttribute("aria-valuetext", readout.textContent);
    };
    const show = () => {
      describe();
      const parts = chart.layers.map(layer => coordinates(layer, +slider.value === last ? Infinity : frames[slider.value]));
      return Plotly.restyle(plot, { x: parts.map(part => part.x), y: parts.map(part => part.y) }, parts.map((_, at) => at + offset));
    };
    let timer = null;
    const pause = () => {
      clearInterval(timer);
      timer = null;
      play.textContent = "Play";
    };
    const advance = () => {
      slider.value = (+slider.value + 1) % frames.length;
      if (plot.isConnected) {
        show();
      }
      if (+slider.value === last || !plot.isConnected) {
        pause();
      }
    };
    play.onclick = () => {
      if (timer) {
        pause();
      } else {
        play.textContent = "Pause";
        timer = setInterval(advance, Math.min(500, Math.max(80, 8000 / frames.length)));
      }
    };
    slider.oninput = () => {
      pause();
      show();
    };
    describe();
    plot.after(make("div", { class: "iv-replay" }, play, slider, readout));
  }

  return addReplay;
};
