// Results as a file for spreadsheets, written as `--format csv` writes them.

import { h, problem } from "./dom.js";

function cell(value) {
  if (typeof value === "number") return String(value);
  const text = [value ?? ""].flat().join(", ").replace(/\p{Cc}/gu, " ");
  // A spreadsheet would run a cell that begins like a formula.
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A button that saves the objects that `rows` gives, with their keys as columns. */
export function download(name, rows, title = "Download as CSV") {
  async function save() {
    const objects = await rows();
    const columns = [...new Set(objects.flatMap(Object.keys))];
    const lines = [columns, ...objects.map((object) => columns.map((column) => object[column]))];
    const text = lines.map((line) => `${line.map(cell).join(",")}\r\n`);
    const href = URL.createObjectURL(new Blob(["\ufeff", ...text], { type: "text/csv" }));
    h("a", { href, download: `${name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  const onclick = () => save().catch((error) => error.name === "AbortError" || button.after(problem(error)));
  const button = h("button.quiet", { type: "button", title, "aria-label": `Download ${name} as CSV`, onclick }, "CSV");
  return button;
}
