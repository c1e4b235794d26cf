// What the models have learned of a word: its neighbours, its synonyms, its preferences and its lexicon entry.

import { ask } from "./api.js";
import { download } from "./csv.js";
import { CLASSES, bar, card, figure, h, headword, input, note, select, spaced, url, whole } from "./dom.js";
import { relationName } from "./sketch.js";

const marked = ({ word, class: kind }) => (kind ? `${word}/${kind[0]}` : word);
const wordControls = (fields) => [input("word", "Word", fields), select("class", "Class", fields, CLASSES)];
const example = (word, explanation) => [word, explanation, { word }];

function context(text) {
  const [relation, partner] = text.split(" ");
  const name = relationName(relation, "~");
  const [before, after = ""] = name.includes("…") ? name.split("…") : [`${name.replace(/s$/, "")} `];
  return h("span.chip", {}, h("small", {}, before), spaced(partner), h("small", {}, after));
}

async function neighbours(fields) {
  const { rows } = await ask("similar", { word: marked(fields), method: fields.method, limit: 25 });
  if (!rows.length) return note("This word is too rare to have neighbours.");
  const row = ({ word, class: kind, score, contexts }) => h("li.row.ruled", {},
    h("a.label", { href: url("similar", { word, class: kind }) }, spaced(word)),
    bar(score / rows[0].score), h("span.number", {}, score.toFixed(3)), h("span.slots", {}, contexts.map(context)));
  return [
    headword(fields.word, rows[0].class, "words that are used alike", download("similar", () => rows)),
    card("Neighbours", "How alike each is, and the contexts shared", h("ol.ranking", {}, rows.map(row))),
  ];
}

export const similar = {
  title: "Similar",
  about: "Words that keep the same company.",
  needs: "word",
  action: "Show",
  controls: (fields) => [...wordControls(fields), select("method", "Measure", fields, { "": "combined", lin: "Lin's" })],
  examples: [example("devoción", "A feeling"), example("comprar", "A verb"), example("presidente", "An office")],
  results: neighbours,
};

async function substitutes(fields) {
  const { rows } = await ask("synonyms", { text: fields.text });
  if (!rows.length) return note("No synonym keeps the collocations of a word of this text.");
  const row = ({ lemma, form, fits, collocations }) => h("li.entry", {}, h("b", {}, form ?? lemma), " ",
    h("small", {}, fits ? "" : form ? "of another gender" : "not inflected"), h("span.slots", {}, collocations.map(context)));
  const words = Map.groupBy(rows, ({ sentence, id }) => `${sentence} ${id}`);
  return [...words.values()].map((same) => card(same[0].word, null, h("ol", {}, same.map(row))));
}

export const synonyms = {
  title: "Synonyms",
  about: "The synonyms that keep each word's collocations.",
  needs: "text",
  action: "Show",
  controls: (fields) => [input("text", "Text", fields)],
  examples: [["Los alumnos comenzaron una tarea difícil.", "Nouns, a verb and an adjective", { text: "Los alumnos comenzaron una tarea difícil." }]],
  results: substitutes,
};

async function preferences(fields) {
  const { rows } = await ask("prefers", { word: fields.word, relation: fields.relation, by: fields.by });
  if (!rows.length) return note("The corpus shows no known noun in this place.");
  const row = ({ name, synset, score }) => h("li.row", {}, h("span.label", { title: name }, name),
    h("small", {}, synset), bar(score / rows[0].score), h("span.number", {}, figure(score)));
  return [
    headword(fields.word, fields.relation, "the kinds of noun that it takes", download("preferences", () => rows)),
    card(relationName(fields.relation, fields.word), null, h("ol.ranking", {}, rows.map(row))),
  ];
}

export const prefers = {
  title: "Prefers",
  about: "The kinds of thing that a word takes.",
  needs: "word",
  action: "Show",
  controls: (fields) => [
    input("word", "Word", fields),
    input("relation", "OBJ, SUBJ or a preposition", fields),
    select("by", "By", fields, { "": "default", summed: "summed", averaged: "averaged", classes: "classes" }),
  ],
  defaults: { relation: "OBJ" },
  examples: [
    ["beber OBJ", "What is drunk?", { word: "beber", relation: "OBJ" }],
    ["viajar en", "What is travelled in?", { word: "viajar", relation: "en" }],
    ["ladrar SUBJ", "What barks?", { word: "ladrar", relation: "SUBJ" }],
  ],
  results: preferences,
};

async function entry(fields) {
  const { lemma, class: kind, requirements, senses } = await ask("lexicon", { word: fields.word, class: fields.class });
  const chips = (words) => h("span.slots", {}, words.map((word) => h("a.chip", { href: url("lexicon", { word }) }, spaced(word))));
  const item = (heading, detail, words) => h("li.entry", {}, h("b", {}, spaced(heading)), " ", h("small", {}, detail), chips(words));
  const list = (items) => (items.length ? h("ol", {}, items) : note("The corpus shows too little of this word."));
  const saved = () => [
    ...requirements.map((row) => ({ lemma, section: "SUBCAT", ...row })),
    ...senses.map(({ positions, words }) => ({ lemma, section: "SENSE", position: positions, words })),
  ];
  return [
    headword(lemma, kind, "[N], [V] and [A] mark the place of the listed words", download("lexicon", saved)),
    h("div.pair", {},
      card("What it requires", null,
        list(requirements.map(({ position, count, words }) => item(position, `${whole(count)} times`, words)))),
      card("What can stand for it", null,
        list(senses.map(({ positions, words }) => item(positions[0], spaced(positions.slice(1).join(" · ")), words))))),
  ];
}

export const lexicon = {
  title: "Lexicon",
  about: "The classes of words that a word requires, and its senses, from clusters of positions.",
  needs: "word",
  action: "Show",
  controls: wordControls,
  examples: [example("secretario", "A person, and an office"), example("aprobar", "A verb"), example("carta", "A letter, or a charter")],
  results: entry,
};
