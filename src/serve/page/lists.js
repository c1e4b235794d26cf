// Word lists, n-grams and keywords. Each row leads to its lines.

import { ask } from "./api.js";
import { exported } from "./csv.js";
import { bar, figure, h, input, note, notes, select, table, whole } from "./dom.js";
import { likeliestField, offered } from "./filters.js";
import { t } from "./language.js";
import { changed, classOf, sequence, url } from "./links.js";

const FIRST_ROWS = 50;
const MOST_ROWS = 3200;
const TAGS = "NOUN VERB ADJ ADV PROPN ADP DET PRON NUM AUX CCONJ SCONJ".split(" ");

const unit = (fields) =>
  select("by", t("Count by"), fields, { lower: t("form in lower case"), word: t("form as written"), lemma: t("lemma"), pos: t("part of speech") });
const tag = (fields) => select("pos", t("Tag"), fields, { "": t("any"), ...Object.fromEntries(TAGS.map((name) => [name, name])) });

/** `cells` gives those after the item, from a row, the first row, and a maker of links from a count to a view of the item. */
async function list(route, title, fields, question, headings, cells) {
  const limit = Math.min(Number(fields.limit) || FIRST_ROWS, MOST_ROWS);
  const found = await ask(route, { ...question, limit });
  const row = (row) => {
    const query = sequence(question.by ?? "lower", row.item, question.pos);
    const link = (count, view, where) => h("a", { href: url(view, { query, where }) }, whole(count));
    const hasSketch = question.by !== "pos" && (!question.pos || question.pos === "PROPN" || !!classOf(question.pos)) && /^\p{L}+$/u.test(row.item);
    return [
      h("a.label", { href: url("search", { query }) }, row.item), ...cells(row, found.rows[0], link),
      hasSketch && h("a", { href: url("sketch", { word: row.item, class: classOf(question.pos) }), "aria-label": t("Sketch of {0}", row.item) }, t("Sketch")),
    ];
  };
  const more = found.rows.length === limit && limit < MOST_ROWS && h("a.tab", { href: changed({ limit: 4 * limit }), "data-focus": "page on" }, t("More rows"));
  return [
    h("div.headword", {}, h("h1", {}, title), h("div.tools", {}, exported(route, route, question))), notes(found),
    found.rows.length ? h("section.card", {}, table([t("Item"), "", ...headings, ""], found.rows.map(row)), h("div.pages", { tabindex: -1, "data-focus": "page" }, more))
      : note(t("Nothing matches.")),
  ];
}

const counts = (route, title, fields, question) => list(route, title, fields, question, [t("Count"), t("Per million"), t("Documents")],
  (row, first, link) => [bar(row.count / first.count), link(row.count, "search"), figure(row.per_million), link(row.documents, "trend")]);

export const words = {
  title: t("Words"),
  action: t("Show"),
  isFiltered: true,
  controls: (fields, { language }) =>
    [input("pattern", t("Pattern, such as {0}", language === "en" ? ".*ly" : ".*mente"), fields, { required: false }), unit(fields), tag(fields)],
  results: (fields) => counts("words", t("The commonest words"), fields, { pattern: fields.pattern, by: fields.by, pos: fields.pos, where: fields.where }),
};

export const ngrams = {
  title: t("N-grams"),
  action: t("Show"),
  isFiltered: true,
  defaults: { length: "3" },
  controls: (fields) => [select("length", t("Words"), fields, { 2: "2", 3: "3", 4: "4", 5: "5", 6: "6" }), unit(fields)],
  results: (fields) => counts("ngrams", t("The commonest sequences"), fields, { length: fields.length, by: fields.by, where: fields.where }),
};

/** The filters for the other documents, if they can be written. */
function rest(where) {
  const [, field, sign, value] = (where.length === 1 && where[0].match(/^([^=~!]+)([=~])(.*)$/s)) || [];
  return field ? [`${field}!${sign}${value}`] : null;
}

async function typical(fields, info) {
  const { where, against, by, kind } = fields;
  if (!where.length) {
    const field = likeliestField(info);
    const choices = (await ask("values", { field, limit: 60 })).rows.map(({ value, words }) =>
      h("a.example", { href: changed({ where: [`${field}=${value}`] }) }, h("code", {}, `${field}=${value}`), h("span", {}, t("{0} words", whole(words)))));
    return h("section.welcome", {}, h("h1", {}, t("What is typical of some documents? Choose them first.")), h("div.examples", {}, choices));
  }
  const question = { where, against, by, terms: kind === "terms", length: Number(kind) || null, pos: kind ? null : fields.pos };
  const there = against.length ? against : rest(where);
  const title = t("Typical of {0}, against {1}", where.join(", "), against.join(", ") || t("the rest"));
  return list("keywords", title, fields, question, [t("Score"), t("Here"), t("There")], (row, first, link) =>
    [bar(row.score / first.score), figure(row.score), link(row.count, "search"), there ? link(row.reference_count, "search", there) : whole(row.reference_count)]);
}

export const keywords = {
  title: t("Keywords"),
  action: t("Show"),
  isFiltered: true,
  controls: (fields, info) => [
    input("against", t("Against, such as year=1990..1999; empty for the rest"), { against: fields.against[0] }, { required: false, list: "others" }),
    offered("others", likeliestField(info), `${likeliestField(info)}=`),
    select("kind", t("List"), fields, new Map([["", t("single words")], ["terms", t("multiword terms")], ["2", t("pairs")], ["3", t("triplets")]])),
    unit(fields), !fields.kind && tag(fields),
  ],
  results: typical,
};
