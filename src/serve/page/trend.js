// A query's frequency along a field, as a chart and a table.

import { ask } from "./api.js";
import { download } from "./csv.js";
import { bar, card, figure, h, note, notes, select, svg, table, whole } from "./dom.js";
import { fieldOptions, likeliestField } from "./filters.js";
import { t } from "./language.js";
import { url, withValue } from "./links.js";
import { narrowingChips, pointAt, queryControls, sought } from "./search.js";

const MOST_SHOWN = 400;

/** The least of 1, 2 or 5 times a power of ten that is at least `size`. */
const roundStep = (size) => [1, 2, 5, 10].map((times) => times * 10 ** Math.floor(Math.log10(size))).find((step) => step >= size);

function chart(rows, lines, description) {
  const [wide, high, left, top, bottom] = [document.querySelector("main form").clientWidth - 30, 280, 54, 14, 30];
  const highest = Math.max(...rows.map((row) => row.per_million)) || 1;
  const step = roundStep(highest / 4);
  const ticks = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, at) => at * step);
  const y = (rate) => high - bottom - (rate / ticks.at(-1)) * (high - bottom - top);
  const slot = (wide - left) / rows.length;
  const letters = Math.min(14, Math.max(...rows.map(({ label }) => label.length)));
  const every = Math.ceil((7 * letters + 12) / slot);
  const grid = ticks.map((rate) => [
    svg("line", { x1: left, x2: wide, y1: y(rate), y2: y(rate) }), svg("text", { class: "tick", x: left - 8, y: y(rate) + 4 }, figure(rate)),
  ]);
  const columns = rows.map((row, at) => {
    const [middle, width] = [left + (at + 0.5) * slot, Math.min(72, slot * 0.76)];
    const onclick = () => { location.hash = lines(row); };
    return [
      svg("rect", { x: middle - width / 2, width, y: y(row.per_million), height: y(0) - y(row.per_million), rx: 2, onclick },
        svg("title", {}, `${row.label}: ${figure(row.per_million)}`)),
      at % every === every >> 1 && svg("text", { x: middle, y: high - 10 }, row.label.length > 14 ? `${row.label.slice(0, 13)}…` : row.label),
    ];
  });
  return svg("svg", { class: "chart", viewBox: `0 0 ${wide} ${high}`, role: "img", "aria-label": description }, grid, columns);
}

function answer(fields, by, found) {
  const rows = found.rows.slice(0, MOST_SHOWN).map((row) => ({ ...row, label: row.value.replace(/^(.+)\.\.\1$/, "$1") || "—" }));
  const lines = ({ value }) => url("search", { ...sought(fields), where: withValue(fields.where, by, value) });
  const [highest, description] = [Math.max(...rows.map((row) => row.per_million)), t("Matches per million words, by {0}", by)];
  const cells = (row) => [
    h("a.label", { href: lines(row) }, row.label), bar(row.per_million / highest), figure(row.per_million),
    h("a", { href: lines(row) }, whole(row.count)),
    h("a", { href: url("keywords", { where: withValue(fields.where, by, row.value) }), title: t("Keywords") }, whole(row.words)),
  ];
  return [
    h("div.headword", {}, h("h1", {}, fields.query), narrowingChips(fields), h("div.tools", {}, download("trend", () => found.rows))),
    notes(found),
    rows.length < found.rows.length && note(t("These are the first {0} of {1} values. Choose a step, or save them all.", rows.length, whole(found.rows.length))),
    !rows.length && note(t("No document has a value to place on this scale. Choose another field or step.")),
    rows.length > 0 && card(description, null, chart(rows, lines, description),
      table([by, "", t("Per million"), t("Matches"), t("Words")], rows.map(cells))),
  ];
}

function results(fields, info) {
  const by = fields.by ?? likeliestField(info);
  return ask("trend", { ...sought(fields), by, step: fields.step })
    .then((found) => answer(fields, by, found), (error) => pointAt(fields.query.trim(), error));
}

export default {
  title: t("Trend"),
  about: t("How a word or a pattern rises and falls along the years, or any other field."),
  needs: "query",
  action: t("Show"),
  isFiltered: true,
  controls: (fields, info) => [
    queryControls(fields), select("by", t("Field"), { by: likeliestField(info), ...fields }, fieldOptions(info)),
    select("step", t("Step"), fields, new Map([["", t("each value")], ...["1", "5", "10", "25", "100"].map((step) => [step, step])])),
  ],
  results,
};
