// The pieces that views are made of. Strings only ever become text nodes, never markup.

import { language, t } from "./language.js";
import { changed, decoded, lemmaQuery, spaced, url } from "./links.js";

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter((child) => child !== false && child != null));
  return node;
}

/** An element, from a tag and its classes, such as "td.number". */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  return filled(document.createElement(tag), { class: classes.join(" ") || null, ...attributes }, children);
}

export function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export const whole = (number) => Math.round(number).toLocaleString(language);
export const percent = (share) => `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;

/** To three digits, or to so many `decimals`. */
export function figure(number, decimals) {
  if (number === null) return t("none");
  const digits = decimals ? { minimumFractionDigits: decimals, maximumFractionDigits: decimals } : { maximumSignificantDigits: 3 };
  return Math.abs(number) >= 1000 ? whole(number) : number.toLocaleString(language, digits);
}

export function bar(share) {
  const fill = h("span", { hidden: !share });
  fill.style.width = `${100 * Math.max(0, Math.min(1, share || 0))}%`;
  return h("span.bar", { "aria-hidden": "true" }, fill);
}

export function input(name, label, fields, attributes = {}) {
  const plain = { autocomplete: "off", autocapitalize: "none", spellcheck: "false" };
  const box = h("input", { name, value: fields[name], required: true, ...plain, ...attributes });
  return h("label.wide", {}, h("span", {}, label), box);
}

/** `options`, an object or a Map, has each value's label. A choice submits the form, unless `attributes` are given. */
export function select(name, label, fields, options, attributes = { onchange: resubmit }) {
  const items = [...options instanceof Map ? options : Object.entries(options)].map(([value, text]) =>
    h("option", { value, selected: fields[name] === value }, text));
  return h("label", {}, h("span", {}, label), h("select", { name, ...attributes }, items));
}

export function form(controls, action, submit) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(decoded(new FormData(event.target)));
  };
  return h("form", { onsubmit }, controls, h("button", {}, action));
}

/** Links that set one field of this view. The first is chosen until another is. */
export function tabs(name, fields, options) {
  return Object.entries(options).map(([value, label], at) => h("a.tab", {
    href: changed({ [name]: value }), "data-focus": `${name} ${value}`, "aria-current": (fields[name] ? fields[name] === value : at === 0) && "true",
  }, label));
}

/** The first column names the rows, and the others are figures. */
export function table(headings, rows) {
  return h("table.list", {}, h("thead", {}, h("tr", {}, headings.map((text) => (text ? h("th", { scope: "col" }, text) : h("td"))))),
    h("tbody", {}, rows.map((cells) => h("tr", {}, cells.map((cell) => h("td", {}, cell))))));
}

export function checkbox(name, label, fields) {
  const box = h("input", { type: "checkbox", name, value: "true", checked: !!fields[name], onchange: resubmit });
  return h("label.check", {}, box, label);
}

function resubmit({ target }) {
  if (target.form.checkValidity()) target.form.requestSubmit();
}

export function card(title, tools, ...body) {
  return h("section.card", {}, h("div.heading", {}, h("h2", {}, title), h("div.tools", {}, tools)), body);
}

export const note = (text) => h("p.note", {}, text);

/** What the server has to say of an answer, if anything. */
export const notes = (answer) => answer.notes?.map((text) => h("p.warning", {}, text[0].toUpperCase() + text.slice(1)));

let focusKey;

/** Remembers a focused element that has a `data-focus`, since the next view makes it anew. */
export function keepFocus() {
  focusKey = document.activeElement?.dataset.focus;
  return !!focusKey;
}

/** Focuses its successor, or else the element whose key is its first word, once that is there. */
export function restoreFocus() {
  const keyed = [...document.querySelectorAll("[data-focus]")];
  const found = [focusKey, focusKey?.split(" ")[0]].map((key) => keyed.find(({ dataset }) => dataset.focus === key)).find(Boolean);
  if (!found) return;
  focusKey = null;
  found.focus();
}

export function problem(error) {
  return h("p.problem", { role: "alert" }, error.message[0].toUpperCase() + error.message.slice(1));
}

/** A place that `work` fills when it is done, or that shows why it failed. */
export function later(work) {
  const place = h("div.later", { "aria-busy": "true" });
  work
    .then((content) => filled(place, {}, [content]))
    .then(restoreFocus)
    .catch((error) => error.name === "AbortError" || place.append(problem(error)))
    .finally(() => place.removeAttribute("aria-busy"));
  return place;
}

/** A row that opens to show what `load` gives. */
export function opening(summary, load) {
  const ontoggle = () => row.children.length === 1 && row.append(later(load()));
  const row = h("details", { ontoggle }, h("summary.row", {}, summary));
  return row;
}

const CLASSES = { "": t("commonest"), noun: t("noun"), verb: t("verb"), adjective: t("adjective"), adverb: t("adverb") };

export const wordControls = (fields) => [input("word", t("Word"), fields), select("class", t("Class"), fields, CLASSES)];

/** The heading of a view about one word, with links to the word's lines. */
export function headword(lemma, kind, detail, ...tools) {
  const lines = (label, order) => h("a.tab", { href: url("search", { query: lemmaQuery(lemma, kind), order }) }, label);
  return h("div.headword", {}, h("h1", {}, spaced(lemma)), h("span.kind", {}, Object.hasOwn(CLASSES, kind) ? CLASSES[kind] : kind),
    h("span.detail", {}, detail), h("div.tools", {}, lines(t("Concordance")), lines(t("Good examples"), "good"), tools));
}
