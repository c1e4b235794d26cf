// Sentences with their dependency trees.

import { ask } from "./api.js";
import { tree } from "./arcs.js";
import { download } from "./csv.js";
import { h, note, select, whole } from "./dom.js";
import { t } from "./language.js";

const why = ({ reason }) => [reason?.rule, reason?.score != null && `score ${reason.score}`].filter(Boolean).join(" · ");

function table(words) {
  const cells = (word) => [word.id, word.form, word.lemma, word.upos, word.features, word.head, word.relation, why(word)];
  const names = ["#", t("Form"), t("Lemma"), t("Tag"), t("Features"), t("Head"), t("Relation"), t("Rule")];
  return h("div.scroll", { tabindex: 0 }, h("table.plain", {},
    h("thead", {}, h("tr", {}, names.map((name) => h("th", {}, name)))),
    h("tbody", {}, words.map((word) => h("tr", {}, cells(word).map((cell) => h("td", {}, cell)))))));
}

function sentence({ text, words }) {
  return h("section.card", {}, h("div.drawing", {}, tree(text, words, document.querySelector("main form").clientWidth - 30, why)),
    h("details", {}, h("summary.more", {}, t("Words and the rule behind each arc")), table(words)));
}

async function results({ text, grammar }) {
  const { rows } = await ask("parse", { text, grammar, trace: true }, { post: true });
  if (!rows.length) return note(t("There is no sentence in that text."));
  const saved = () => rows.flatMap(({ words }, at) => words.map(({ reason, ...word }) => ({ sentence: at + 1, ...word })));
  const legend = [h("span.key.verb", {}, t("arguments")), " ", h("span.key.noun", {}, t("prepositional phrases and other complements"))];
  return [
    h("div.headword", {}, h("h1", {}, rows.length === 1 ? t("1 sentence") : t("{0} sentences", whole(rows.length))),
      h("span.detail", {}, legend), h("div.tools", {}, download("parse", saved))),
    rows.map(sentence),
  ];
}

function submitOnEnter(event) {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  event.target.form.requestSubmit();
}

export default {
  title: t("Parse"),
  about: t("Dependency trees, from the trained parser or a readable grammar."),
  needs: "text",
  action: t("Parse"),
  controls: (fields, { language }) => [
    h("label.wide", {}, h("span", {}, t("Text")),
      h("textarea", { name: "text", rows: 2, required: true, onkeydown: submitOnEnter }, fields.text)),
    language === "es" && select("grammar", t("Parser"), fields, { "": t("trained"), default: t("rules"), diluct: "DILUCT" }),
  ],
  results,
};
