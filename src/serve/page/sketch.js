// A word's typical partners by relation. Each row opens its sentences.

import { ask } from "./api.js";
import { exported } from "./csv.js";
import { bar, card, figure, h, headword, later, note, notes, opening, whole, wordControls } from "./dom.js";
import { t } from "./language.js";
import { markedAtEnds, sentences } from "./lines.js";
import { changed, classed, here, spaced, together, url } from "./links.js";

const LONG_LIST = 100;
const GRAMMATICAL = new Map(Object.entries({
  SUBJ: t("subjects of ~"), OBJ: t("objects of ~"), MOD: t("modifiers of ~"), IOBJ: t("indirect objects of ~"),
  PRT: t("particles of ~"), PRED: t("predicatives of ~"), COMP: t("verbal complements of ~"), ADV: t("adverbs with ~"),
  POSS: t("possessors of ~"), AND: t("~ and, or …"), "AND-OF": t("~ and, or …"),
  "SUBJ-OF": t("verbs with ~ as subject"), "OBJ-OF": t("verbs with ~ as object"), "MOD-OF": t("nouns that ~ modifies"),
  "IOBJ-OF": t("verbs with ~ as indirect object"), "PRT-OF": t("verbs with the particle ~"), "PRED-OF": t("words with ~ as predicative"),
  "COMP-OF": t("words with ~ as verbal complement"), "ADV-OF": t("words that ~ modifies"), "POSS-OF": t("what ~ possesses"),
}));

/** A relation as a person would say it, with ~ for the word: "objects of ~", or "… con ~". */
export const relationPattern = (relation) =>
  GRAMMATICAL.get(relation) ?? spaced(relation.endsWith("_r") ? `… ${relation.slice(0, -2)} ~` : `~ ${relation} …`);

export function relationName(relation, lemma) {
  const [before, ...after] = relationPattern(relation).split("~");
  return [before, h("i", {}, spaced(lemma)), after.join("~")];
}

/** The sentences that show a triple, with a button for more. */
export async function examples(head, relation, dependent, where = [], limit = 5) {
  const { rows } = await ask("triples/examples", { head, relation, dependent, where, limit });
  const onclick = () => {
    place.replaceChildren(later(examples(head, relation, dependent, where, 5 * limit)));
    place.focus();
  };
  const more = rows.length === limit && limit < 500 && h("button.quiet.further", { type: "button", onclick }, t("More sentences"));
  const place = h("div", { tabindex: -1 }, sentences(rows.map(markedAtEnds)), more);
  return place;
}

/** Where a partner leads. `head` is the lemma and class of the word that it goes with. */
export const onward = (head, word, kind) => h("p.onward", {},
  h("a", { href: together(head.lemma, head.class, word, kind) }, t("All lines with both")), " · ",
  h("a", { href: url("sketch", { word, class: kind }) }, t("Sketch of {0}", spaced(word))), " · ",
  h("a", { href: url("similar", { word, class: kind }) }, t("Similar words")));

/** For a word that the corpus lacks: two words may have been meant for a comparison. */
export function unknown(error) {
  if (error.code !== "unknown_word" || !here().fields.word || here().fields.other) throw error;
  const [word, other, third] = here().fields.word.trim().split(/\s+/);
  const pair = other && !third && h("a.example", { href: url("compare", { word, other }) }, t("Compare {0} with {1}", word, other));
  return [h("p.problem", { role: "alert" }, t("“{0}” is not a noun, verb, adjective or name of this corpus.", here().fields.word)),
    h("div.examples", {}, pair, h("a.example", { href: url("search", { query: here().fields.word, lemma: true }) }, t("Search for it")))];
}

function answer({ word, class: kind, where, relation: only }, limit, sketch) {
  const best = Math.max(...sketch.relations.flatMap(({ partners }) => partners.map(({ score }) => score)));
  const row = (relation, { partner, class: kind, count, score, phrase }) => opening(
    [h("span.label", {}, spaced(partner), " ", h("small.phrase", {}, phrase)), h("span.number.faint", {}, whole(count)),
      bar(score / best), h("span.score", { title: "logDice" }, figure(score, 1))],
    async () => [await examples(classed(sketch.lemma, sketch.class), relation, classed(partner, kind), where), onward(sketch, partner, kind)]);
  const total = (relation, count) => h("a", { href: changed({ relation, limit: LONG_LIST }), title: t("More rows") }, whole(count));
  const columns = sketch.relations.map(({ relation, count, partners }) =>
    card(relationName(relation, sketch.lemma), total(relation, count), partners.map((partner) => row(relation, partner))));
  const detail = t("{0} times · partners by logDice; open a row for its sentences", whole(sketch.frequency));
  const hasMore = limit < 50 && sketch.relations.some(({ partners }) => partners.length === limit);
  return [
    headword(sketch.lemma, sketch.class, detail, exported("sketch", "sketch", { word, class: kind, where })), notes(sketch),
    only && h("p.slots", {}, h("a", { href: changed({ relation: null, limit: null }) }, t("← All relations"))),
    columns.length ? h("div.grid", {}, columns) : note(t("The corpus shows this word in no triple.")),
    h("div.pages", { tabindex: -1, "data-focus": "page" }, hasMore && h("a.tab", { href: changed({ limit: 50 }), "data-focus": "page on" }, t("More rows"))),
  ];
}

function results(fields) {
  const limit = Number(fields.limit) || 10;
  return ask("sketch", { word: fields.word, class: fields.class, where: fields.where, relation: fields.relation, limit, readable: true })
    .then((sketch) => answer(fields, limit, sketch));
}

export default {
  title: t("Sketch"),
  about: t("The company that a word keeps, relation by relation."),
  needs: "word",
  action: t("Show"),
  isFiltered: true,
  controls: wordControls,
  results,
};
