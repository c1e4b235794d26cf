// Two words' sketches side by side. Each row opens the sentences of both.

import { ask } from "./api.js";
import { exported } from "./csv.js";
import { bar, card, h, input, note, notes, opening, whole, wordControls } from "./dom.js";
import { t } from "./language.js";
import { classed, spaced, url } from "./links.js";
import { examples, onward, relationName } from "./sketch.js";

async function results({ word, other, class: kind, where }) {
  if (!other) return note(t("Type the second word."));
  const both = await ask("compare", { word, other, class: kind, where, limit: 14, readable: true });
  const best = Math.max(...both.rows.flatMap((row) => [row.score, row.other_score]));
  const heads = [classed(both.lemma, both.class), classed(both.other, both.other_class)];
  const row = ({ relation, partner, class: kind, count, other_count, score, other_score }) => opening([
    h("span.side.first", {}, bar(score / best), h("span.number", {}, whole(count))),
    h("span.label.middle", { title: spaced(partner) }, spaced(partner)),
    h("span.side.second", {}, h("span.number", {}, whole(other_count)), bar(other_score / best)),
  ], async () => [
    await Promise.all(heads.filter((_, at) => [count, other_count][at] > 0).map((head) => examples(head, relation, classed(partner, kind), where))),
    onward(count > 0 ? both : { lemma: both.other, class: both.other_class }, partner, kind),
  ]);
  const blocks = [...Map.groupBy(both.rows, ({ relation }) => relation)].map(([relation, rows]) =>
    card(relationName(relation, `${both.lemma}/${both.other}`), null, rows.map(row)));
  const name = (side, word, kind) => h(`a.won.${side}`, { href: url("sketch", { word, class: kind }) }, spaced(word));
  return [
    h("div.headword", {}, h("h1", {}, name("first", both.lemma, both.class), " / ", name("second", both.other, both.other_class)),
      h("span.detail", {}, t("{0} and {1} times · the bars are logDice; open a row for its sentences", whole(both.frequency), whole(both.other_frequency))),
      h("div.tools", {}, exported("comparison", "compare", { word, other, class: kind, where }))),
    notes(both), blocks.length ? h("div.grid", {}, blocks) : note(t("The corpus shows this word in no triple.")),
  ];
}

export default {
  title: t("Compare"),
  about: t("What two words share, and what tells them apart."),
  needs: "word",
  action: t("Compare"),
  isFiltered: true,
  controls: (fields) => wordControls(fields).toSpliced(1, 0, input("other", t("Second word"), fields)),
  results,
};
