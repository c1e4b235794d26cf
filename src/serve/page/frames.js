// The prepositions that a word takes together, and their grouping into actants.

import { ask } from "./api.js";
import { download } from "./csv.js";
import { bar, card, h, headword, later, note, opening, percent, whole, wordControls } from "./dom.js";
import { t } from "./language.js";
import { sentences } from "./lines.js";
import { spaced, url } from "./links.js";

const slot = (name) => h("span.kind", {}, name === "OBJ" ? t("object") : spaced(name));

function actants(fields, question) {
  const drop = fields.drop?.split(",") ?? [];
  const removable = (name) => h("a.kind",
    { href: url("frames", { ...fields, drop: [...drop, name].join() }), title: t("Leave it out, and group again") },
    `${slot(name).textContent} ×`);
  const row = ({ number, prepositions, share, obligatory }) => h("li.row", {},
    h("b", {}, number), h("span.slots", {}, prepositions.map(removable), obligatory && h("small", {}, t("obligatory"))),
    h("span.number", {}, percent(share)));
  const list = ask("frames/actants", { ...question, drop }).then(({ actants }) => [
    h("ol.ranking", {}, actants.map(row)),
    note(t("Prepositions that never occur together may fill the same role. The subject is actant 1.")),
  ]);
  const restore = drop.length > 0 && h("a", { href: url("frames", { ...fields, drop: null }) }, t("Restore {0}", drop.join(", ")));
  return card(t("Actants"), restore, later(list));
}

async function results(fields) {
  const question = { word: fields.word, class: fields.class };
  const entry = await ask("frames", { ...question, examples: 5 });
  const row = (frame) => opening([
    h("span.slots", {}, h("span.label", {}, spaced(entry.lemma)),
      frame.combination.length ? frame.combination.map(slot) : h("small", {}, t("alone"))),
    h("span.number.faint", { title: `p+ ${whole(frame.p_plus)}, p− ${whole(frame.p_minus)}` }, whole(frame.p_plus)),
    bar(frame.share / entry.frames[0].share), h("span.number", {}, percent(frame.share)),
  ], async () => sentences(frame.examples));
  const saved = () => entry.frames.map(({ combination, examples: [line], ...figures }) => ({
    lemma: entry.lemma, combination: combination.join(" + "), ...figures,
    example: line && line.left + line.match + line.right,
  }));
  const heading = headword(entry.lemma, entry.class, t("open a row for its sentences"), download("frames", saved));
  if (!entry.frames.length) return [heading, note(t("This word is too rare to have frames."))];
  return [heading, h("div.columns", {},
    card(t("Combinations"), t("estimated occurrences and share"), entry.frames.map(row)),
    h("div.side", {}, actants(fields, question)))];
}

export default {
  title: t("Frames"),
  about: t("The prepositions that a word governs, learned from the corpus alone."),
  needs: "word",
  action: t("Show"),
  controls: wordControls,
  results,
};
