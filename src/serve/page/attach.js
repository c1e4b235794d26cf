// Whether the verb or the noun takes a phrase, with the evidence for each.

import { ask } from "./api.js";
import { diagram } from "./arcs.js";
import { download } from "./csv.js";
import { bar, card, figure, h, input, later, note, opening, percent, select } from "./dom.js";
import { explained } from "./evidence.js";
import { t } from "./language.js";
import { url } from "./links.js";
import { examples } from "./sketch.js";

const METHODS = {
  combined: "combined", association: "association", em: "EM", s: "S", s2: "S2", ll3: "LL3", feat: "Feat", near: "near",
  classes: "classes", "class-rate": "class rate", wordnet: "WordNet", thesaurus: "thesaurus", frames: "frames", requirements: "requirements",
  lasim: "LAsim",
};

const sites = ({ verb, noun1 }) => [
  { site: "V", kind: "verb", word: verb, score: "verb_score" },
  { site: "N", kind: "noun", word: noun1, score: "noun_score" },
];

function picture(question, answer) {
  const { verb, noun1, preposition, noun2 } = question;
  const words = [
    { text: verb, below: [t("verb")], kind: "verb" },
    { text: noun1, below: [t("noun")], kind: "noun" },
    { text: `${preposition} ${noun2}`, below: [t("phrase")] },
  ];
  const arcs = sites(question).map(({ site, kind, score }, head) => ({
    head, dependent: 2, label: figure(answer[score]), weight: answer.decision === site ? 4 : 1.4,
    kind: answer.decision === site ? kind : `${kind} lost`,
  }));
  const description = t("The verb scores {0}, and the noun {1}", figure(answer.verb_score), figure(answer.noun_score));
  return h("section.card.picture", {}, diagram(words, arcs, { description, step: 46, gap: 64 }));
}

function evidence(question, answer, { site, kind, word, score }) {
  // Both heads are drawn on one scale.
  const list = (items, size) => h("ol.ranking", {}, items.filter((item) => item.site === site).map((item) =>
    h(item.value < 0 ? "li.row.against" : "li.row", {}, h("span.step", { title: item.name }, explained(item.name)),
      bar(size(item.value) / Math.max(...items.map(({ value }) => size(value)))), h("span.number", {}, figure(item.value)))));
  const isTerm = ({ name }) => name.startsWith("+ ");
  const terms = answer.evidence.filter(isTerm).sort((a, b) => b.value - a.value);
  const counts = list(answer.evidence.filter((item) => !isTerm(item)), (value) => Math.log1p(Math.abs(value)));
  const rows = terms.length ? [list(terms, Math.abs), opening(h("span.more", {}, t("The counts")), async () => counts)] : counts;
  const { preposition, noun2 } = question;
  const shown = opening(h("span.more", {}, t("Sentences with “{0}”", `${word} ${preposition} ${noun2}`)),
    () => examples(`${word}/${kind[0]}`, preposition, noun2));
  const section = card(h("a.won", { href: url("sketch", { word, class: kind }) }, word), t("score {0}", figure(answer[score])), rows, shown);
  section.classList.add(kind);
  return section;
}

/** How each method decides, among those that the index has the models for. */
async function votes(question) {
  const methods = Object.keys(METHODS);
  const { results } = await ask("attach/batch", { items: methods.map((method) => ({ ...question, method })) }, { post: true });
  return h("div.votes", {}, results.map(({ decision, error }, at) => {
    const head = sites(question).find(({ site }) => site === decision);
    return !error && h(`a.vote.${head?.kind ?? "faint"}`, { href: url("attach", { ...question, method: methods[at] }) },
      h("small", {}, METHODS[methods[at]]), head?.word ?? t("undecided"));
  }));
}

async function results({ verb, noun1, preposition, noun2, method }) {
  const question = { verb, noun1, preposition, noun2 };
  const several = [verb, noun1, noun2].filter((text) => /\S\s+\S/.test(text));
  const answer = await ask("attach", { ...question, method, explain: true });
  const winner = sites(question).find(({ site }) => site === answer.decision);
  const verdict = winner
    ? [t("{0} goes with", `${preposition} ${noun2}`), " ", h(`span.won.${winner.kind}`, {}, winner.word)]
    : t("This method cannot tell");
  return [
    h("div.headword", { role: "status" }, h("h1", {}, verdict),
      h("span.detail", {}, answer.probability ? `${t("probability {0}", percent(answer.probability))} · ` : "", answer.method),
      h("div.tools", {}, download("evidence", () => answer.evidence))),
    several.map((text) => h("p.warning", {}, t("Unless “{0}” is a name in this corpus, only its first word is looked up.", text))),
    h("div.pair", {}, picture(question, answer), card(t("Every method"), null, later(votes(question))),
      sites(question).map((head) => evidence(question, answer, head))),
    note(t("A combined score is the sum of its terms; grey ones count against. The bars of counts are logarithmic.")),
  ];
}

export default {
  title: t("Attach"),
  about: t("Does the phrase belong to the verb or to the noun?"),
  needs: "verb",
  action: t("Decide"),
  controls: (fields) => [
    input("verb", t("Verb"), fields), input("noun1", t("Noun"), fields), input("preposition", t("Preposition"), fields),
    input("noun2", t("Second noun"), fields), select("method", t("Method"), fields, METHODS),
  ],
  results,
};
