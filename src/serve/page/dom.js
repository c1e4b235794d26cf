// The pieces that views are made of. Strings only ever become text nodes, never markup.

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

export const whole = (number) => Math.round(number).toLocaleString("en");
export const percent = (share) => `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;

export function figure(number) {
  if (number === null) return "none";
  return Math.abs(number) >= 1000 ? whole(number) : number.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** Fields as a query string. An array repeats its name, and what is empty is left out. */
export function encoded(fields) {
  const pairs = Object.entries(fields).flatMap(([name, value]) => [value].flat().map((one) => [name, one]));
  return new URLSearchParams(pairs.filter(([, value]) => value != null && value !== "" && value !== false));
}

export const url = (view, fields = {}) => `#/${view}?${encoded(fields)}`;

export function bar(share) {
  const fill = h("span");
  fill.style.width = `${100 * Math.max(0, Math.min(1, share || 0))}%`;
  return h("span.bar", { "aria-hidden": "true" }, fill);
}

export function input(name, label, fields, attributes = {}) {
  const plain = { autocomplete: "off", autocapitalize: "none", spellcheck: "false" };
  const box = h("input", { name, value: fields[name], required: true, ...plain, ...attributes });
  return h("label.wide", {}, h("span", {}, label), box);
}

/** `options` maps each value to its label. */
export function select(name, label, fields, options) {
  const items = Object.entries(options).map(([value, text]) =>
    h("option", { value, selected: fields[name] === value }, text));
  return h("label", {}, h("span", {}, label), h("select", { name, onchange: resubmit }, items));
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

export function problem(error) {
  return h("p.problem", { role: "alert" }, error.message[0].toUpperCase() + error.message.slice(1));
}

/** A place that `work` fills when it is done, or that shows why it failed. */
export function later(work) {
  const place = h("div.later", { "aria-busy": "true" });
  work
    .then((content) => filled(place, {}, [content]))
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

/** Whole sentences, each with its match marked. Very long ones are cut around it. */
export function sentences(lines) {
  if (!lines.length) return note("No sentence is stored for this.");
  return h("ul.sentences", {}, lines.map(({ left, match, right, metadata }) => h("li", {},
    left.length > 160 ? `…${left.slice(-150).replace(/^\S*/, "")}` : left,
    h("mark", {}, match),
    right.length > 160 ? `${right.slice(0, 150).replace(/\S*$/, "")}…` : right,
    " ", source(metadata))));
}

export function source(metadata) {
  const title = Object.entries(metadata).map(([name, value]) => `${name}: ${value}`).join("\n");
  return h("cite", { title }, (metadata.title ?? metadata.file ?? "").replace(/^.*\/|\.txt$/g, ""));
}

/** The heading of a view about one word, with links to the word's other views. */
export function headword(lemma, kind, detail, ...tools) {
  return h("div.headword", {}, h("h1", {}, spaced(lemma)), h("span.kind", {}, kind), h("span.detail", {}, detail),
    h("div.tools", {}, h("a", { href: url("search", { query: `"${spaced(lemma)}"`, lemma: !lemma.includes("_") }) },
      "Concordance"), tools));
}

export const spaced = (name) => name.replaceAll("_", " ");

export const CLASSES = { "": "commonest", noun: "noun", verb: "verb", adjective: "adjective", adverb: "adverb" };
