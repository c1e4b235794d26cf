// Results as a file for spreadsheets, written as `--format csv` writes them.

import { call, hasToken } from "./api.js";
import { h, problem } from "./dom.js";
import { t } from "./language.js";

function cell(value) {
  if (typeof value === "number") return String(value);
  const text = [value ?? ""].flat().join(", ").replace(/\p{Cc}/gu, " ");
  // A spreadsheet would run a cell that begins like a formula.
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A button that saves what `source` gives: a blob, or the URL of one. */
function saving(name, source) {
  async function save() {
    const file = await source();
    const href = file instanceof Blob ? URL.createObjectURL(file) : file;
    h("a", { href, download: `${name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  async function onclick() {
    if (button.ariaDisabled) return;
    button.ariaDisabled = "true";
    await save().catch((error) => error.name === "AbortError" || button.after(problem(error)));
    button.ariaDisabled = null;
  }
  const button = h("button.quiet", { type: "button", title: t("Download as CSV"), "aria-label": t("Download as CSV"), onclick }, "CSV");
  return button;
}

/** Saves the objects that `rows` gives, with their keys as columns. */
export const download = (name, rows) => saving(name, async () => {
  const objects = await rows();
  const columns = [...new Set(objects.flatMap(Object.keys))];
  const lines = [columns, ...objects.map((object) => columns.map((column) => object[column]))];
  return new Blob(["\ufeff", ...lines.map((line) => `${line.map(cell).join(",")}\r\n`)], { type: "text/csv" });
});

/**
 * Saves a route's whole result. A concordance may be of any size, so once the server has accepted it the browser
 * streams it to disk itself, unless a token must go with the request.
 */
export const exported = (name, route, fields) => saving(name, async () => {
  const response = await call(`${route}/export`, fields, { signal: null });
  if (route !== "find" || hasToken()) return response.blob();
  await response.body.cancel();
  return response.url;
});
