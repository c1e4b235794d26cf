// The concordance, beside the frequencies and collocates of the matches.

import { ask } from "./api.js";
import { download, exported } from "./csv.js";
import { bar, card, checkbox, figure, form, h, input, later, note, notes, problem, select, tabs, whole } from "./dom.js";
import { chips, fieldOptions, likeliestField } from "./filters.js";
import { t } from "./language.js";
import { kwic, sentences } from "./lines.js";
import { changed, sequence, url, withValue } from "./links.js";

const PAGE = 25;
const SAVED_SAMPLE = 1000;
const ORDERS = {
  corpus: t("In order"), left: t("Left"), match: t("Match"), right: t("Right"), good: t("Good examples"), sample: t("Random sample"),
};

/** The fields that say what is searched for. */
export const sought = ({ query, lemma, where, near, not_near, reach, having }) =>
  ({ query: query.trim(), lemma, where, near, not_near, reach, having });

export const queryControls = (fields) => [input("query", t("Words or CQL"), fields), checkbox("lemma", t("Any inflection"), fields)];

export const narrowingChips = (fields) => [
  chips("near", fields.near, (query) => t("with {0}", query)), chips("not_near", fields.not_near, (query) => t("without {0}", query)),
  chips("having", fields.having),
];

function narrowing(fields) {
  const controls = [
    select("kind", t("Lines"), {}, { near: t("keep those with"), not_near: t("drop those with") }, {}),
    input("other", t("A word or query"), {}),
    select("reach", t("Words away"), { reach: fields.reach ?? "5" }, { 1: "1", 2: "2", 3: "3", 5: "5", 10: "10", 1000: t("in the sentence") }, {}),
  ];
  return h("details.narrowing", {}, h("summary.more", {}, t("Keep or drop lines")), form(controls, t("Apply"), ({ kind, other, reach }) => {
    location.hash = changed({ [kind]: [...fields[kind], other], reach });
  }));
}

function concordance(fields, question, count) {
  const offset = Math.max(0, Math.floor(Number(fields.offset)) || 0);
  // A sample is one page, so that it spans the whole corpus.
  const [sample, seed] = [fields.order === "sample" ? PAGE : null, Number(fields.seed) || 0];
  const sort = sample ? null : fields.order;
  const turn = (key, label, to) => h("a.tab", { href: changed(to), "data-focus": `page ${key}` }, label);
  const page = ask("find", { ...question, offset, sample, seed, sort, limit: PAGE, context: 14 }).then(({ lines, more }) => [
    sort === "good" ? sentences(lines) : kwic(lines),
    h("div.pages", { tabindex: -1, "data-focus": "page" },
      offset > 0 && turn("back", t("← Previous"), { offset: Math.max(0, offset - PAGE) }),
      lines.length > 0 && t("{0} of {1}", `${sample ? "" : `${whole(offset + 1)}–`}${whole(offset + lines.length)}`, whole(count)),
      sample && count > sample && turn("on", t("Another sample →"), { seed: seed + 1 }),
      more && turn("on", t("Next →"), { offset: offset + PAGE })),
  ]);
  const saved = exported("concordance", "find", { ...question, sample: sample && SAVED_SAMPLE, seed, sort, context: 14 });
  return card(t("Concordance"), [tabs("order", fields, ORDERS), saved], narrowing(fields), later(page));
}

/** Rows of a label, a bar and a figure. */
function ranking(rows, label, size, shown) {
  const most = Math.max(...rows.map(size));
  if (!rows.length) return note(t("Too few matches to tell."));
  return h("ol.ranking", {}, rows.map((row) => h("li.row", {}, label(row), bar(size(row) / most), shown(row))));
}

function frequencies(fields, question) {
  const by = fields.by ?? "lower";
  const link = (kind, { values: [value] }, text) =>
    h(kind, { href: changed({ having: [...fields.having, `${by}=${value}`] }), title: value }, text);
  const list = ask("freq", { ...question, by, limit: 8 }).then(({ rows }) => ranking(rows,
    (row) => link("a.label", row, row.values[0] || "—"), (row) => row.count, (row) => link("a.number", row, whole(row.count))));
  const choice = tabs("by", fields, { lower: t("Form"), lemma: t("Lemma"), pos: t("Tag") });
  return card(t("Frequency"), [choice, exported("frequencies", "freq", { ...question, by })], later(list));
}

function distribution(fields, question, info) {
  const by = info.fields.includes(fields.field) ? fields.field : likeliestField(info);
  const rows = async (top) => (await ask("trend", { ...question, by, top })).rows;
  const link = (kind, { value, count }, text) =>
    h(kind, { href: changed({ where: withValue(fields.where, by, value) }), title: t("{0} in {1}", whole(count), value) }, text);
  const list = rows(6).then((rows) => ranking(rows.filter(({ count }) => count > 0),
    (row) => link("a.label", row, row.value || "—"), (row) => row.per_million, (row) => link("a.number", row, figure(row.per_million))));
  const choice = info.fields.length > 1 && tabs("field", { field: by }, fieldOptions(info));
  return card([t("By {0}", by), " ", h("small", {}, t("per million"))], [choice, download("distribution", rows)], later(list),
    h("a.onward", { href: url("trend", { ...question, by }) }, t("Every value, as a chart →")));
}

function collocates(fields, question) {
  const label = ({ collocate }) => h("a.label", { href: url("sketch", { word: collocate }), title: t("Sketch of {0}", collocate) }, collocate);
  const lines = ({ collocate, count, score }) => h("a.number",
    { href: changed({ near: [...fields.near, sequence("lemma", collocate)] }), title: t("{0} times within 5 words", whole(count)) }, figure(score, 1));
  const list = ask("collocates", { ...question, limit: 8 }).then(({ rows }) => ranking(rows, label, (row) => row.score, lines));
  return card([t("Collocates"), " ", h("small", {}, "logDice")], exported("collocates", "collocates", question), later(list));
}

/** Shows where a query is wrong, and throws any other failure on. */
export function pointAt(query, error) {
  if (!error.column) throw error;
  const letters = [...query];
  const [before, at, after] = [letters.slice(0, error.column - 1), letters[error.column - 1], letters.slice(error.column)];
  return [problem(error), h("pre.fault", {}, before.join(""), h("mark", {}, at ?? " "), after.join(""))];
}

function answer(fields, info, found, milliseconds) {
  const question = sought(fields);
  const summary = h("div.headword", { role: "status" },
    h("h1", {}, found.count === 1 ? t("1 match") : t("{0} matches", whole(found.count))),
    h("span.detail", {}, t("{0} per million words · {1} ms", figure(found.per_million), whole(milliseconds))), narrowingChips(fields));
  if (!found.count) return [summary, notes(found) ?? note(t("Check the accents, or tick “Any inflection”."))];
  return [summary, notes(found), h("div.columns", {}, concordance(fields, question, found.count), h("div.side", {},
    frequencies(fields, question), info.fields.length > 0 && distribution(fields, question, info), collocates(fields, question)))];
}

function results(fields, info) {
  const began = performance.now();
  return ask("count", sought(fields))
    .then((found) => answer(fields, info, found, performance.now() - began), (error) => pointAt(fields.query.trim(), error));
}

export default {
  title: t("Search"),
  about: t("Every match of a phrase or a pattern, counted exactly."),
  needs: "query",
  action: t("Search"),
  isFiltered: true,
  controls: queryControls,
  results,
};
