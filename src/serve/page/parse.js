// Sentences with their dependency trees.

import { ask } from "./api.js";
import { diagram } from "./arcs.js";
import { download } from "./csv.js";
import { h, note, select, whole } from "./dom.js";

const KINDS = new Map([
  ["nsubj", "verb"], ["csubj", "verb"], ["obj", "verb"], ["iobj", "verb"], ["ccomp", "verb"], ["xcomp", "verb"],
  ["obl", "noun"], ["nmod", "noun"], ["punct", "faint"],
]);

const why = ({ reason }) => [reason?.rule, reason?.score != null && `score ${reason.score}`].filter(Boolean).join(" · ");

function table(words) {
  const cells = (word) => [word.id, word.form, word.lemma, word.upos, word.features, word.head, word.relation, why(word)];
  const names = ["#", "Form", "Lemma", "Tag", "Features", "Head", "Relation", "Rule"];
  return h("div.scroll", { tabindex: 0 }, h("table.plain", {},
    h("thead", {}, h("tr", {}, names.map((name) => h("th", {}, name)))),
    h("tbody", {}, words.map((word) => h("tr", {}, cells(word).map((cell) => h("td", {}, cell)))))));
}

function tree({ text, words }) {
  const arcs = words.filter(({ head }) => head > 0).map((word) => ({
    head: word.head - 1, dependent: word.id - 1, label: word.relation, title: why(word),
    kind: KINDS.get(word.relation.split(":")[0]),
  }));
  const row = words.map(({ form, lemma, upos, features }) => ({ text: form, below: [upos, lemma], title: features }));
  const options = { description: `The tree of: ${text}`, root: words.findIndex(({ head }) => head === 0), gap: 20 };
  return h("section.card", {}, h("div.scroll", { tabindex: 0 }, diagram(row, arcs, options)),
    h("details", {}, h("summary.more", {}, "Words and the rule behind each arc"), table(words)));
}

async function results({ text, grammar }) {
  const { rows } = await ask("parse", { text, grammar, trace: true }, { post: true });
  if (!rows.length) return note("There is no sentence in that text.");
  const saved = () => rows.flatMap(({ words }, at) => words.map(({ reason, ...word }) => ({ sentence: at + 1, ...word })));
  const legend = [h("span.key.verb", {}, "arguments"), " ", h("span.key.noun", {}, "prepositional phrases and other complements")];
  return [
    h("div.headword", {}, h("h1", {}, `${whole(rows.length)} ${rows.length === 1 ? "sentence" : "sentences"}`),
      h("span.detail", {}, legend), h("div.tools", {}, download("parse", saved))),
    rows.map(tree),
  ];
}

function submitOnEnter(event) {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  event.target.form.requestSubmit();
}

const example = (text, explanation) => [text, explanation, { text }];

export default {
  title: "Parse",
  about: "Dependency trees, from the trained parser or a readable grammar.",
  needs: "text",
  action: "Parse",
  controls: (fields) => [
    h("label.wide", {}, h("span", {}, "Text"),
      h("textarea", { name: "text", rows: 2, required: true, onkeydown: submitOnEnter }, fields.text)),
    select("grammar", "Parser", fields, { "": "trained", default: "rules", diluct: "DILUCT" }),
  ],
  examples: [
    example("El gobierno trasladó la sede del banco a la capital.", "Two phrases, and two different heads"),
    example("Pintó un cuadro un pintor.", "Which noun is the subject?"),
    example("La niña que vino ayer quiso decírselo a su madre.", "A relative clause and enclitic pronouns"),
  ],
  results,
};
