// Words in a row, with arcs above them from heads to dependents.

import { svg } from "./dom.js";
import { t } from "./language.js";
import { classOf, sequence, url } from "./links.js";

/** A tree that would have to shrink further is drawn upright instead. */
const SMALLEST_SCALE = 0.75;

const ruler = document.createElement("canvas").getContext("2d");

function width(text, font) {
  ruler.font = font;
  return ruler.measureText(text).width;
}

/** Gives each arc the lowest level that clears the arcs within it. */
function stacked(arcs) {
  const spans = arcs.map((arc) => ({ ...arc, from: Math.min(arc.head, arc.dependent), to: Math.max(arc.head, arc.dependent) }));
  spans.sort((a, b) => a.to - a.from - (b.to - b.from));
  const heights = [];
  for (const span of spans) {
    span.level = 1;
    for (let gap = span.from; gap < span.to; gap++) span.level = Math.max(span.level, (heights[gap] ?? 0) + 1);
    for (let gap = span.from; gap < span.to; gap++) heights[gap] = span.level;
  }
  return spans;
}

/**
 * `words` are { text, below, kind, title, href }, and `arcs` { head, dependent, label, kind, weight, title }
 * with places in `words`. `root` is the place of a word that hangs from nothing.
 */
export function diagram(words, arcs, { description, root, step = 30, gap = 26 }) {
  const { fontFamily: sans } = getComputedStyle(document.body);
  const serif = getComputedStyle(document.body).getPropertyValue("--serif");
  const spans = stacked(arcs);
  const labelWidth = (arc) => width(arc.label, `600 12px ${sans}`) + 10;
  const between = new Map(spans.filter(({ from, to }) => to - from === 1).map((arc) => [arc.to, labelWidth(arc) + 26]));
  const centres = [];
  let edge = 0;
  words.forEach(({ text, below }, at) => {
    const half = Math.max(width(text, `19px ${serif}`), ...below.map((line) => width(line, `12px ${sans}`))) / 2;
    centres.push(Math.max(edge + gap + half, (centres.at(-1) ?? 0) + (between.get(at) ?? 0)));
    edge = centres[at] + half;
  });
  const base = (spans.reduce((most, { level }) => Math.max(most, level), 0) + (root === undefined ? 0 : 1)) * step + 22;
  const tip = (x) => svg("path", { class: "tip", d: `M${x - 4.5} ${base - 8}h9l-4.5 9z` });
  const label = (x, y, arc) => [
    svg("rect", { x: x - labelWidth(arc) / 2, y: y - 9, width: labelWidth(arc), height: 18, rx: 5 }),
    svg("text", { x, y: y + 4 }, arc.label),
  ];
  const drawn = spans.map((arc) => {
    const side = Math.sign(arc.dependent - arc.head);
    const [start, end, top] = [centres[arc.head] + 9 * side, centres[arc.dependent], base - arc.level * step];
    const bend = Math.min(step - 8, Math.abs(end - start) / 2);
    const d = `M${start} ${base}V${top + bend}Q${start} ${top} ${start + bend * side} ${top}`
      + `H${end - bend * side}Q${end} ${top} ${end} ${top + bend}V${base - 7}`;
    return svg("g", { class: `arc ${arc.kind ?? ""}` }, arc.title && svg("title", {}, arc.title),
      svg("path", { d, "stroke-width": arc.weight ?? 1.4 }), tip(end), label((start + end) / 2, top, arc));
  });
  const hanger = root !== undefined && svg("g", { class: "arc" },
    svg("path", { d: `M${centres[root]} 14V${base - 7}`, "stroke-width": 1.4 }), tip(centres[root]),
    label(centres[root], 14, { label: "root" }));
  const row = words.map(({ text, below, kind, title, href }, at) => svg(href ? "a" : "g", { class: `word ${kind ?? ""}`, href },
    title && svg("title", {}, title), svg("text", { class: "form", x: centres[at], y: base + 22 }, text),
    below.map((line, number) => svg("text", { x: centres[at], y: base + 41 + 16 * number }, line))));
  const [wide, high] = [Math.ceil(edge + gap), base + 34 + 16 * (words[0]?.below.length ?? 0)];
  const frame = { class: "diagram", width: wide, height: high, viewBox: `0 0 ${wide} ${high}` };
  return svg("svg", { ...frame, role: "group", "aria-label": description }, hanger, drawn, row);
}

/** The same with the words one under the other, which fits any sentence into a narrow place. */
function upright(words, arcs, { description, root }, available) {
  const spans = stacked(arcs);
  const levels = Math.max(1, ...spans.map(({ level }) => level));
  const step = Math.min(16, Math.max(4, (available - 250) / levels));
  const [base, y] = [levels * step + 18, (at) => 16 + 25 * at];
  const relations = new Map([...spans.map((arc) => [arc.dependent, arc]), [root, { label: "root" }]]);
  const drawn = spans.map(({ head, dependent, level, kind }) => svg("g", { class: `arc ${kind ?? ""}` },
    svg("path", { d: `M${base} ${y(head) + 4 * Math.sign(dependent - head)}H${base - 8 - level * step}V${y(dependent)}H${base - 6}`, "stroke-width": 1.4 }),
    svg("path", { class: "tip", d: `M${base - 7} ${y(dependent) - 4}v8l8 -4z` })));
  const rows = words.map(({ text, below, kind, title, href }, at) => [
    svg("g", { class: `arc ${relations.get(at)?.kind ?? ""}` }, svg("text", { x: base + 6, y: y(at) + 4 }, relations.get(at)?.label)),
    svg("a", { class: `word ${kind ?? ""}`, href }, title && svg("title", {}, title),
      svg("text", { x: base + 86, y: y(at) + 5 }, svg("tspan", { class: "form" }, text), svg("tspan", { dx: 8 }, below[0]))),
  ]);
  const wide = Math.ceil(base + 150 + Math.max(...words.map(({ text }) => width(text, "19px serif"))) * 1.2);
  const frame = { class: "diagram upright", width: wide, viewBox: `0 0 ${wide} ${y(words.length)}` };
  return svg("svg", { ...frame, role: "group", "aria-label": description }, drawn, rows);
}

const KINDS = new Map([
  ["nsubj", "verb"], ["csubj", "verb"], ["obj", "verb"], ["iobj", "verb"], ["ccomp", "verb"], ["xcomp", "verb"],
  ["obl", "noun"], ["nmod", "noun"], ["punct", "faint"],
]);

/** A sentence's whole tree within `available` pixels. Each word leads to its sketch or its lines. */
export function tree(text, words, available, why = () => "") {
  const arcs = words.filter(({ head }) => head > 0 && head <= words.length).map((word) => ({
    head: word.head - 1, dependent: word.id - 1, label: word.relation, title: why(word),
    kind: KINDS.get(word.relation.split(":")[0]),
  }));
  const row = words.map(({ form, lemma, upos, features, matched }) => ({
    text: form, below: [upos, lemma], title: features, kind: matched ? "matched" : "",
    href: classOf(upos) ? url("sketch", { word: lemma, class: classOf(upos) }) : url("search", { query: sequence("lemma", lemma) }),
  }));
  const root = words.findIndex(({ head }) => head === 0);
  const options = { description: t("The tree of: {0}", text), root: root < 0 ? undefined : root, gap: 20 };
  const inRow = diagram(row, arcs, options);
  return inRow.getAttribute("width") * SMALLEST_SCALE <= available ? inRow : upright(row, arcs, options, available);
}
