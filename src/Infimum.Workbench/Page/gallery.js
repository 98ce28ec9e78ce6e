// The examples by their use, each with a small picture that is drawn when it comes into sight.
import { byId, element } from "./dom.js";
import { capitalised } from "./words.js";
import * as server from "./server.js";
import * as thumbnail from "./thumbnail.js";

const dialog = byId("gallery");

/** `open` is given the question of the example that is picked. */
export function start(exhibits, open) {
  byId("open-gallery").addEventListener("click", () => {
    if (!byId("exhibits").hasChildNodes()) {
      fill(exhibits, open);
    }
    dialog.showModal();
  });
}

function fill(exhibits, open) {
  const questions = new Map();
  const watcher = new IntersectionObserver(entries => entries.filter(entry => entry.isIntersecting).forEach(({ target }) => {
    watcher.unobserve(target);
    // An example is as good without its picture.
    server.preview(questions.get(target)).then(view => thumbnail.draw(target, view.charts?.[0]), () => {});
  }));
  const card = ({ title, about, command, model, data, options }) => {
    const question = { command, model, data, options };
    const picture = element("canvas", { width: 360, height: 180 });
    questions.set(picture, question);
    watcher.observe(picture);
    const pick = () => {
      dialog.close();
      open(question);
    };
    return element("button", { type: "button", className: "exhibit", onclick: pick },
      picture, element("b", {}, title), element("small", {}, capitalised(about)));
  };
  for (const [use, group] of Map.groupBy(exhibits, each => each.use)) {
    const section = element("section", {}, element("h3", {}, use), element("div", {}, ...group.map(card)));
    byId("exhibits").append(section);
    byId("uses").append(element("button", { type: "button", onclick: () => section.scrollIntoView() }, use));
  }
}
