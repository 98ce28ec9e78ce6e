// The table of a fit: a text that is pasted, or a file, which may be a workbook and so goes to the server as bytes.
import { byId } from "./dom.js";

const [text, chooser] = ["data", "data-file"].map(byId);
let file;

/** `changed` is called when a file has been opened, and `failed` with one that cannot be. */
export function start(largestRequest, changed, failed) {
  text.addEventListener("input", () => write(text.value));
  byId("open-data").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => chooser.files[0]
    && open(chooser.files[0], largestRequest).then(changed, failed).finally(() => chooser.value = ""));
}

/** The part of a question that holds the table. */
export const read = () => file ? { dataFile: file } : { data: text.value };

export const isEmpty = () => !file && text.value === "";

export function write(data, opened = null) {
  file = opened;
  if (text.value !== data) {
    text.value = data;
  }
  text.placeholder = file ? `The table is the file ${file.name}. Paste here to replace it.`
    : "Paste cells from a spreadsheet, or type a row of names and rows of numbers.";
}

async function open(chosen, largestRequest) {
  // The bytes grow by a third on their way in JSON.
  if (chosen.size > largestRequest * 0.7) {
    throw new Error(`${chosen.name} is too large for the workbench. Use: infimum fit --data ${chosen.name}`);
  }
  const bytes = new Uint8Array(await chosen.arrayBuffer());
  write("", { name: chosen.name, bytes: btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join("")) });
}
