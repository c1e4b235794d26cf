// A word's typical partners by relation. Each row opens its sentences.

import { ask } from "./api.js";
import { download } from "./csv.js";
import { CLASSES, bar, card, h, headword, input, note, opening, select, sentences, spaced, url, whole } from "./dom.js";

const GRAMMATICAL = new Map([
  ["SUBJ", "subjects"], ["OBJ", "objects"], ["MOD", "modifiers"],
  ["SUBJ-OF", "subject of"], ["OBJ-OF", "object of"], ["MOD-OF", "describes"],
  ["IOBJ", "indirect objects"], ["IOBJ-OF", "indirect object of"], ["PRT", "particles"], ["PRT-OF", "particle of"],
  ["PRED", "predicates"], ["PRED-OF", "predicate of"], ["COMP", "verb complements"], ["COMP-OF", "complement of"],
  ["ADV", "adverbs"], ["ADV-OF", "modifies"], ["POSS", "possessors"], ["POSS-OF", "possesses"], ["AND", "and, or"],
]);

const marked = (word, kind) => `${word}/${kind === "adverb" ? "r" : kind[0]}`;

/** A relation as a person would say it of `lemma`: "objects", or "… con agua". */
export function relationName(relation, lemma) {
  const phrase = relation.endsWith("_r") ? `… ${relation.slice(0, -2)} ${lemma}` : `${lemma} ${relation} …`;
  return GRAMMATICAL.get(relation) ?? spaced(phrase);
}

/** The sentences that show a triple. */
export async function examples(head, relation, dependent) {
  return sentences((await ask("triples/examples", { head, relation, dependent, limit: 5 })).rows);
}

async function results(fields) {
  const sketch = await ask("sketch", { word: fields.word, class: fields.class });
  const best = Math.max(...sketch.relations.flatMap(({ partners }) => partners.map(({ score }) => score)));
  const row = (relation, { partner, class: kind, count, score }) => opening(
    [h("span.label", { title: spaced(partner) }, spaced(partner)), h("span.number.faint", {}, whole(count)),
      bar(score / best), h("span.score", { title: "logDice" }, score.toFixed(1))],
    async () => [
      await examples(marked(sketch.lemma, sketch.class), relation, marked(partner, kind)),
      h("a.onward", { href: url("sketch", { word: partner, class: kind }) }, `Sketch of ${spaced(partner)} →`),
    ]);
  const columns = sketch.relations.map(({ relation, count, partners }) =>
    card(relationName(relation, sketch.lemma), whole(count), partners.map((partner) => row(relation, partner))));
  const saved = () => sketch.relations.flatMap(({ relation, partners }) =>
    partners.map((partner) => ({ lemma: sketch.lemma, relation, ...partner })));
  const detail = `${whole(sketch.frequency)} times · partners by logDice; open a row for its sentences`;
  return [
    headword(sketch.lemma, sketch.class, detail, download("sketch", saved)),
    columns.length ? h("div.grid", {}, columns) : note("The corpus shows this word in no triple."),
  ];
}

export default {
  title: "Sketch",
  about: "The company that a word keeps, relation by relation.",
  needs: "word",
  action: "Sketch",
  controls: (fields) => [input("word", "Word", fields), select("class", "Class", fields, CLASSES)],
  examples: [
    ["decisión", "What is done to a noun, and how it is described", { word: "decisión" }],
    ["beber", "A verb's subjects, objects and prepositions", { word: "beber" }],
    ["profundo", "What an adjective describes", { word: "profundo" }],
  ],
  results,
};
