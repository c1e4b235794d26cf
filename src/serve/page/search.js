// The concordance, beside the frequencies and collocates of the matches.

import { ask } from "./api.js";
import { download } from "./csv.js";
import { bar, card, checkbox, figure, h, input, later, note, problem, source, url, whole } from "./dom.js";

const PAGE = 25;
const SAVED_LINES = 10_000;

function tabs(name, fields, options) {
  return Object.entries(options).map(([value, label], at) => {
    const isChosen = fields[name] ? fields[name] === value : at === 0;
    return h("a.tab", { href: url("search", { ...fields, [name]: value }), "aria-current": isChosen && "true" }, label);
  });
}

/** The match, or else each word of its relations, as marks. Two words may share one token. */
function marked(match, marks) {
  if (!marks) return h("mark", {}, match);
  const letters = [...match];
  const text = (start, end) => letters.slice(start, end).join("");
  return marks.filter(({ start }, at) => start !== marks[at - 1]?.start).map(({ start, end }, at, tokens) =>
    [text(tokens[at - 1]?.end ?? 0, start), h("mark", {}, text(start, end))]);
}

function concordance(fields, question, count) {
  const offset = Math.max(0, Math.floor(Number(fields.offset)) || 0);
  // A sample is one page, so that it spans the whole corpus.
  const [sample, seed] = [fields.order === "sample" ? PAGE : null, Number(fields.seed) || 0];
  const row = ({ left, match, right, metadata, marks }) => h("tr", {},
    h("td.left", { title: left }, h("div", {}, h("span", {}, left))),
    h("td.match", {}, marked(match, marks)),
    h("td.right", { title: right }, h("div", {}, right)),
    h("td.source", {}, source(metadata)));
  const turn = (label, to) => h("a.tab", { href: url("search", { ...fields, ...to }) }, label);
  const page = ask("find", { ...question, offset, sample, seed, limit: PAGE, context: 14 }).then(({ lines, more }) => [
    h("table.kwic", { "aria-label": "Concordance" }, h("tbody", {}, lines.map(row))),
    h("div.pages", {},
      offset > 0 && turn("← Previous", { offset: Math.max(0, offset - PAGE) }),
      lines.length > 0 && `${sample ? "" : `${whole(offset + 1)}–`}${whole(offset + lines.length)} of ${whole(count)}`,
      sample && count > sample && turn("Another sample →", { seed: seed + 1 }),
      more && turn("Next →", { offset: offset + PAGE })),
  ]);
  const saved = async () => {
    const { lines } = await ask("find", { ...question, sample: sample && 1000, seed, limit: SAVED_LINES, context: 14 });
    return lines.map(({ metadata, marks, ...line }) =>
      ({ ...line, ...marks && { words: marks.map(({ word }) => word).join(" ") }, ...Object.fromEntries(Object.entries(metadata).map(([name, value]) => [`doc.${name}`, value])) }));
  };
  const order = tabs("order", { ...fields, offset: null }, { corpus: "In order", sample: "Random sample" });
  const tools = [order, download("concordance", saved, `Download up to ${whole(sample ? 1000 : SAVED_LINES)} lines`)];
  return card("Concordance", tools, later(page));
}

/** Rows of a label, a bar and a figure. */
function ranking(rows, label, size, shown) {
  const most = Math.max(...rows.map(size));
  if (!rows.length) return note("Too few matches to tell.");
  return h("ol.ranking", {}, rows.map((row) =>
    h("li.row", {}, label(row), bar(size(row) / most), h("span.number", {}, shown(row)))));
}

function frequencies(fields, question) {
  const by = fields.by ?? "lower";
  const rows = (limit) => ask("freq", { ...question, by, limit }).then(({ rows }) => rows);
  const saved = async () => (await rows(SAVED_LINES)).map(({ values, ...rest }) => ({ [by]: values[0], ...rest }));
  const label = ({ values }) => h("span.label", { title: values[0] }, values[0]);
  const list = rows(8).then((rows) => ranking(rows, label, (row) => row.count, (row) => whole(row.count)));
  const tools = [tabs("by", fields, { lower: "Form", lemma: "Lemma", pos: "Tag" }), download("frequencies", saved)];
  return card("Frequency", tools, later(list));
}

function distribution(fields, question, names) {
  const field = names.includes(fields.field) ? fields.field : names[0];
  const rows = (limit) => ask("freq", { ...question, by: `doc.${field}`, limit }).then(({ rows }) => rows);
  const saved = async () => (await rows(SAVED_LINES)).map(({ values, ...rest }) => ({ value: values[0], ...rest }));
  const label = ({ values: [value], count }) => h("a.label",
    { href: url("search", { ...fields, offset: null, where: `${field}=${value}` }), title: `${whole(count)} in ${value}` },
    field === "file" ? value.replace(/^.*\/|\.txt$/g, "") : value || "(none)");
  const list = rows(6).then((rows) => rows.sort((a, b) => b.per_million - a.per_million))
    .then((rows) => ranking(rows, label, (row) => row.per_million, (row) => figure(row.per_million)));
  const choice = names.length > 1 && tabs("field", fields, Object.fromEntries(names.map((name) => [name, name])));
  return card([`By ${field} `, h("small", {}, "per million")], [choice, download("distribution", saved)], later(list));
}

function collocates(question) {
  const rows = (limit) => ask("collocates", { ...question, limit }).then(({ rows }) => rows);
  const label = ({ collocate, count }) =>
    h("a.label", { href: url("sketch", { word: collocate }), title: `${whole(count)} times within 5 words` }, collocate);
  const list = rows(8).then((rows) => ranking(rows, label, (row) => row.score, (row) => row.score.toFixed(1)));
  return card(["Collocates ", h("small", {}, "logDice")], download("collocates", () => rows(1000)), later(list));
}

function pointAt(query, error) {
  const letters = [...query];
  const [before, at, after] = [letters.slice(0, error.column - 1), letters[error.column - 1], letters.slice(error.column)];
  return [problem(error), h("pre.fault", {}, before.join(""), h("mark", {}, at ?? " "), after.join(""))];
}

async function results(fields, info) {
  const question = { query: fields.query.trim(), lemma: fields.lemma, where: fields.where };
  const began = performance.now();
  let found;
  try {
    found = await ask("count", question);
  } catch (error) {
    if (error.column) return pointAt(question.query, error);
    throw error;
  }
  const summary = h("div.headword", { role: "status" },
    h("h1", {}, `${whole(found.count)} ${found.count === 1 ? "match" : "matches"}`),
    h("span.detail", {}, `${figure(found.per_million)} per million words · ${whole(performance.now() - began)} ms`),
    fields.where && h("a.kind", { href: url("search", { ...fields, where: null, offset: null }), title: "Search everything" },
      `${fields.where} ×`));
  const notes = found.notes?.map((text) => note(text));
  if (!found.count) return [summary, notes ?? note("Check the accents, or tick “Any inflection”.")];
  return [summary, notes, h("div.columns", {}, concordance(fields, question, found.count), h("aside", {},
    frequencies(fields, question), info.fields.length > 0 && distribution(fields, question, info.fields), collocates(question)))];
}

const example = (query, explanation, more) => [query, explanation, { query, ...more }];

export default {
  title: "Search",
  about: "Every match of a phrase or a pattern, counted exactly.",
  needs: "query",
  action: "Search",
  controls: (fields) => [input("query", "Words or CQL", fields), checkbox("lemma", "Any inflection", fields)],
  examples: [
    example("fin de año", "A phrase, as you would type it into a search engine"),
    example("dar * vuelta", "A star is any one word; here in any inflection", { lemma: true }),
    example("comer NEAR/5 cuchara", "Two words at most five apart", { lemma: true }),
    example('[lemma="tomar"] [pos="DET"]? @[pos="NOUN"]', "What is taken? @ marks the word to list", { by: "lemma", order: "sample" }),
    example('[lemma="beber"] -obj-> @[pos="NOUN"]', "An arrow follows the tree: what is drunk, wherever it stands", { by: "lemma" }),
    example("{tener} _ADJ *ción", "A lemma, a part of speech and a wildcard"),
    example('[word=".*mente"] [pos="ADJ"]', "A regular expression, then a part of speech", { order: "sample" }),
    example('"ojos" @[pos="ADJ"] "y" [pos="ADJ"]', "Pairs of adjectives for eyes"),
  ],
  results,
};
