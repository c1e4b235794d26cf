// What each view offers before it is asked anything, in the language of the corpus.

import { ask } from "./api.js";
import { t } from "./language.js";

const COLUMNS = ["es", "pt", "en"];

/** The fields that an example's words fill in turn, where they are not all of the one that its view needs. */
const SLOTS = { compare: ["word", "other"], prefers: ["word", "relation"], attach: ["verb", "noun1", "preposition", "noun2"] };

/** An explanation; the example in each of `COLUMNS`, or one for any language; and perhaps more fields. */
const EXAMPLES = {
  search: [
    [t("A phrase, as you would type it into a search engine"), ["fin de año", "fim do ano", "end of the year"]],
    [t("A star is any one word; here in any inflection"), ["dar * vuelta", "dar * passo", "take * step"], { lemma: true }],
    [t("Two words at most five apart"), ["abrir NEAR/5 puerta", "abrir NEAR/5 porta", "open NEAR/5 door"], { lemma: true }],
    [t("What is taken? @ marks the word to list"),
      ["tomar", "tomar", "take"].map((verb) => `[lemma="${verb}"] [pos="DET"]? @[pos="NOUN"]`), { by: "lemma", order: "sample" }],
    [t("A regular expression, then a part of speech"),
      ["mente", "mente", "ly"].map((ending) => `[word=".*${ending}"] [pos="ADJ"]`), { order: "sample" }],
    [t("Pairs of adjectives"), '[pos="ADJ"] [pos="CCONJ"] [pos="ADJ"]', { order: "sample" }],
    [t("An arrow follows the tree: what is drunk, wherever it stands"),
      ["beber", "beber", "drink"].map((verb) => `[lemma="${verb}"] -obj-> @[pos="NOUN"]`), { by: "lemma" }],
    [t("A lemma, a part of speech and a wildcard"), ["{tener} _ADJ *ción", "{ter} _ADJ *ção", "{have} _ADJ *tion"]],
  ],
  trend: [
    [t("A word in any inflection"), ["coche", "carro", "car"], { lemma: true }],
    [t("A whole class of words"), '[pos="ADJ"]'],
  ],
  sketch: [
    [t("What is done to a noun, and how it is described"), ["decisión", "decisão", "decision"]],
    [t("A verb's subjects, objects and prepositions"), ["beber", "beber", "drink"], { class: "verb" }],
    [t("What an adjective describes"), ["profundo", "profundo", "deep"]],
  ],
  compare: [
    [t("Two adjectives"), ["fuerte duro", "forte duro", "strong hard"]],
    [t("Two verbs"), ["empezar iniciar", "começar iniciar", "begin start"]],
  ],
  similar: [
    [t("A feeling"), ["devoción", "tristeza", "sorrow"]],
    [t("A verb"), ["comprar", "comprar", "buy"]],
    [t("An office"), ["presidente", "presidente", "president"]],
  ],
  synonyms: [
    [t("Nouns, a verb and an adjective"),
      ["Los alumnos comenzaron una tarea difícil.", "Os alunos começaram uma tarefa difícil.", "The pupils began a difficult task."]],
  ],
  prefers: [
    [t("What is drunk?"), ["beber OBJ", "beber OBJ", "drink OBJ"]],
    [t("What is travelled in?"), ["viajar en", "viajar em", "travel by"]],
    [t("Who speaks?"), ["hablar SUBJ", "falar SUBJ", "speak SUBJ"]],
  ],
  frames: [
    [t("Something, from somewhere, to somewhere"), ["trasladar", "transferir", "transfer"], { class: "verb" }],
    [t("A verb whose sense changes with its preposition"), ["contar", "contar", "look"], { class: "verb" }],
    [t("Nouns govern prepositions too"), ["acuerdo", "acordo", "agreement"]],
  ],
  lexicon: [
    [t("A person, and an office"), ["secretario", "secretário", "secretary"]],
    [t("A verb"), ["aprobar", "aprovar", "approve"]],
    [t("A word of several senses"), ["carta", "carta", "bill"]],
  ],
  attach: [
    [t("An instrument, or a kind of door?"), ["abrir puerta con llave", "abrir porta com chave", "open door with key"]],
    [t("A way of drinking, or a kind of coffee?"), ["beber café con leche", "beber café com leite", "drink coffee with milk"]],
    [t("A noun that governs its preposition"),
      ["presentar recurso contra sentencia", "apresentar recurso contra sentença", "report demand for loan"]],
  ],
  parse: [
    [t("Two phrases, and two different heads"), [
      "El gobierno trasladó la sede del banco a la capital.", "O governo transferiu a sede do banco para a capital.",
      "The government moved the seat of the bank to the capital.",
    ]],
    [t("Which noun is the subject?"), ["Pintó un cuadro un pintor.", "Pintou um quadro um pintor.", "Into the room came a painter."]],
    [t("A relative clause and pronouns"), [
      "La niña que vino ayer quiso decírselo a su madre.", "A menina que veio ontem quis dizê-lo à mãe.",
      "The girl who came yesterday wanted to tell it to her mother.",
    ]],
  ],
};

/** For a language with no column: words of the corpus itself. */
async function commonest() {
  const kinds = [["NOUN", t("The commonest noun")], ["VERB", t("The commonest verb")], ["ADJ", t("The commonest adjective")]];
  const found = await Promise.all(kinds.map(([pos]) => ask("words", { pos, by: "lemma", limit: 1 })));
  return found.flatMap(({ rows }, at) => rows.map(({ item }) => ({ label: item, explanation: kinds[at][1], fields: { word: item } })));
}

/** Each has a `label`, an `explanation` and the `fields` of the view, which `needs` one of them. */
export async function examplesOf(view, needs, { language }) {
  const column = COLUMNS.indexOf(language);
  if (column < 0 && needs === "word" && !SLOTS[view]) return commonest();
  return EXAMPLES[view].flatMap(([explanation, texts, more]) => {
    const label = Array.isArray(texts) ? texts[column] : texts;
    if (!label) return [];
    const given = SLOTS[view]?.map((slot, at) => [slot, label.split(" ")[at]]) ?? [[needs, label]];
    return { label, explanation, fields: { ...Object.fromEntries(given), ...more } };
  });
}
