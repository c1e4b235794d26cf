// What the models have learned of a word: its neighbours, its synonyms, its preferences and its lexicon entry.

import { ask } from "./api.js";
import { download } from "./csv.js";
import { bar, card, figure, h, headword, input, note, select, whole, wordControls } from "./dom.js";
import { t } from "./language.js";
import { classed, spaced, together, url } from "./links.js";
import { relationName, relationPattern } from "./sketch.js";

/** A conjunction is the same seen from either side. */
const distinct = (contexts) => [...new Set(contexts.map((text) => text.replace(/^AND-OF /, "AND ")))];

/** A context that two words share. It leads to the lines where `word` has that partner near it. */
function context(text, word, kind) {
  const [, relation, partner] = text.match(/^(\S+) (.*)$/s);
  const name = relationPattern(relation);
  const [before, after = ""] = name.includes("…") ? name.split("…") : [`${name}: `];
  return h("a.chip", { href: together(word, kind, partner) }, h("small", {}, before), spaced(partner), h("small", {}, after));
}

async function neighbours(fields) {
  const { rows } = await ask("similar", { word: classed(fields.word, fields.class), method: fields.method, limit: 25 });
  if (!rows.length) return note(t("This word is too rare to have neighbours."));
  const row = ({ word, class: kind, score, contexts }) => h("li.row.ruled", {},
    h("a.label", { href: url("similar", { word, class: kind }) }, spaced(word)),
    bar(score / rows[0].score),
    h("a.number", { href: url("compare", { word: fields.word, other: word, class: kind }), title: t("Compare {0} with {1}", fields.word, word) }, figure(score, 3)),
    h("span.slots", {}, distinct(contexts).map((text) => context(text, word, kind))));
  return [
    headword(fields.word, rows[0].class, t("words that are used alike"), download("similar", () => rows)),
    card(t("Neighbours"), t("How alike each is, and the contexts shared"), h("ol.ranking", {}, rows.map(row))),
  ];
}

export const similar = {
  title: t("Similar"),
  about: t("Words that keep the same company."),
  needs: "word",
  action: t("Show"),
  controls: (fields) => [...wordControls(fields), select("method", t("Measure"), fields, { "": t("combined"), lin: "Lin" })],
  results: neighbours,
};

async function substitutes({ text }) {
  const { rows } = await ask("synonyms", { text }, { post: true });
  const row = ({ word, lemma, form, fits, score, collocations }) => h("li.row.ruled", {},
    h("a.label", { href: url("sketch", { word: lemma }) }, spaced(form ?? lemma), " ", !fits && h("small", {}, form ? t("of another gender") : t("not inflected"))),
    h("a.number", { href: url("compare", { word, other: lemma }), title: t("Compare {0} with {1}", word, lemma) }, figure(score, 1)),
    h("span.slots", {}, collocations.map((collocation) => context(collocation, lemma))));
  const words = [...Map.groupBy(rows, ({ sentence, id }) => `${sentence} ${id}`).values()];
  return [
    h("div.headword", {}, h("h1", {}, t("Synonyms")), h("span.detail", {}, t("with the logDice of each one's weakest collocation")),
      h("div.tools", {}, download("synonyms", () => rows))),
    !rows.length && note(t("No synonym keeps the collocations of a word of this text.")),
    words.map((same) => card(h("a", { href: url("sketch", { word: same[0].word }) }, same[0].word), null, h("ol.ranking", {}, same.map(row)))),
  ];
}

export const synonyms = {
  title: t("Synonyms"),
  about: t("The synonyms that keep each word's collocations."),
  needs: "text",
  action: t("Show"),
  controls: (fields) => [input("text", t("Text"), fields)],
  results: substitutes,
};

async function preferences(fields) {
  const { rows } = await ask("prefers", { word: fields.word, relation: fields.relation, by: fields.by });
  if (!rows.length) return note(t("The corpus shows no known noun in this place."));
  // A class is named "medida, decisión (measure)", or only in English.
  const label = (name, word = name.split(/[,(]/)[0].trim()) => h(word ? "a.label" : "span.label", { href: word ? url("sketch", { word, class: "noun" }) : null }, name);
  const row = ({ name, synset, score }) => h("li.row", {},
    label(name), h("small.synset", {}, synset), bar(score / rows[0].score), h("span.number", {}, figure(score, 3)));
  return [
    headword(fields.word, fields.relation, t("the kinds of noun that it takes"), download("preferences", () => rows)),
    card(relationName(fields.relation, fields.word), null, h("ol.ranking", {}, rows.map(row))),
  ];
}

export const prefers = {
  title: t("Prefers"),
  about: t("The kinds of thing that a word takes."),
  needs: "word",
  action: t("Show"),
  controls: (fields) => [
    input("word", t("Word"), fields),
    input("relation", t("OBJ, SUBJ or a preposition"), fields),
    select("by", t("By"), fields, { "": t("association"), summed: t("summed"), averaged: t("averaged"), classes: t("classes") }),
  ],
  defaults: { relation: "OBJ" },
  results: preferences,
};

async function entry(fields) {
  const { lemma, class: kind, requirements, senses } = await ask("lexicon", { word: fields.word, class: fields.class });
  const chips = (words) => h("span.slots", {}, words.map((word) => h("a.chip", { href: url("lexicon", { word }) }, spaced(word))));
  const item = (heading, detail, words) => h("li.entry", {}, h("b", {}, spaced(heading)), " ", h("small", {}, detail), chips(words));
  const list = (items) => (items.length ? h("ol", {}, items) : note(t("The corpus shows too little of this word.")));
  const saved = () => [
    ...requirements.map((row) => ({ lemma, section: "SUBCAT", ...row })),
    ...senses.map(({ positions, words }) => ({ lemma, section: "SENSE", position: positions, words })),
  ];
  return [
    headword(lemma, kind, t("[N], [V] and [A] mark the place of the listed words"), download("lexicon", saved)),
    h("div.pair", {},
      card(t("What it requires"), null,
        list(requirements.map(({ position, count, words }) => item(position, t("{0} times", whole(count)), words)))),
      card(t("What can stand for it"), null,
        list(senses.map(({ positions, words }) => item(positions[0], spaced(positions.slice(1).join(" · ")), words))))),
  ];
}

export const lexicon = {
  title: t("Lexicon"),
  about: t("The classes of words that a word requires, and its senses, from clusters of positions."),
  needs: "word",
  action: t("Show"),
  controls: wordControls,
  results: entry,
};
