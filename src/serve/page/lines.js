// Lines of text from the corpus. Each opens to its paragraph, its document's fields and its tree.

import { ask } from "./api.js";
import { tree } from "./arcs.js";
import { h, later, note, problem } from "./dom.js";
import { t } from "./language.js";
import { changed, here, url, withValue } from "./links.js";

const LONGEST_GAP = 24;
const MOST_CONTEXT = 200;

/** A line whose match runs from one word to another, with those two as its marks. */
export function markedAtEnds(line) {
  const letters = [...line.match];
  const isBreak = (letter) => /[\s,;:()«»"“”¿¡—]/.test(letter);
  const [end, start] = [letters.findIndex(isBreak), letters.findLastIndex(isBreak) + 1];
  return end < 0 ? line : { ...line, marks: [{ start: 0, end }, { start, end: letters.length }] };
}

/** The match, or else each word of its relations, as marks. Two words may share one token. */
function marked({ match, marks }, between = (text) => text) {
  if (!marks) return h("mark", {}, match);
  const letters = [...match];
  const text = (start, end) => letters.slice(start, end).join("");
  return marks.filter(({ start }, at) => start !== marks[at - 1]?.start).map(({ start, end }, at, tokens) =>
    [between(text(tokens[at - 1]?.end ?? 0, start)), h("mark", {}, text(start, end))]);
}

/** So that far words of one match are all in sight. */
const shortened = (text) => (text.length > LONGEST_GAP ? text.replace(/^(\s*\S+\s).+(\s\S+\s*)$/s, "$1…$2") : text);

async function opened({ position, marks = [] }, width) {
  const line = await ask("show", { position });
  const field = ([name, value]) =>
    h("a.chip", { href: changed({ where: withValue(here().fields.where, name, value) }) }, h("small", {}, name), " ", value);
  const start = position - line.tree.findIndex(({ matched }) => matched);
  const words = line.tree.map((word, at) => ({
    ...word, features: word.feats, relation: word.deprel, matched: word.matched || marks.some((mark) => mark.position === start + at),
  }));
  const text = ({ left, match, right }) => [left, h("b", {}, match), right];
  const widen = async () => {
    passage.replaceChildren(...text(await ask("show", { position, context: MOST_CONTEXT })));
    passage.focus();
  };
  const onclick = () => widen().catch((error) => error.name === "AbortError" || passage.after(problem(error)));
  const passage = h("p.passage", { tabindex: -1 }, text(line), " ", h("button.quiet", { type: "button", onclick }, t("More context")));
  return h("div.opened", {}, passage,
    h("p.slots", {}, Object.entries(line.metadata).map(field)),
    words.some(({ head }) => head !== null) ? tree(line.match, words, width - 40)
      : h("a", { href: url("parse", { text: line.match }) }, t("The index has no tree for this sentence. Parse it →")));
}

/** The line's source, as a button. `show` puts the opened line in its place, and gives what to remove again. */
export function opener(line, show) {
  const { title, file } = line.metadata;
  const name = title || file?.replace(/^.*\/|\.txt$/g, "") || "…";
  let shown;
  const onclick = () => {
    shown = shown ? shown.remove() : show(later(opened(line, button.closest(".card").clientWidth)));
    button.ariaExpanded = !!shown;
  };
  const button = h("button.source", { type: "button", title: title || file, "aria-label": t("Open this line of {0}", name), "aria-expanded": "false", onclick }, name);
  return button;
}

/** Whole sentences, each with its match marked. Very long ones are cut around it. */
export function sentences(lines) {
  if (!lines.length) return note(t("No sentence is stored for this."));
  return h("ul.sentences", {}, lines.map((line) => {
    const { left, right } = line;
    const item = h("li", {},
      left.length > 160 ? `…${left.slice(-150).replace(/^\S*/, "")}` : left,
      marked(line),
      right.length > 160 ? `${right.slice(0, 150).replace(/\S*$/, "")}…` : right,
      " ", opener(line, (content) => item.appendChild(content)));
    return item;
  }));
}

/** Lines with their matches one under the other. */
export function kwic(lines) {
  const row = (line) => {
    const button = opener(line, (content) => node.insertAdjacentElement("afterend", h("tr.open", {}, h("td", { colspan: 4 }, content))));
    const onclick = ({ target }) => target === button || !getSelection().isCollapsed || button.click();
    const node = h("tr.line", { onclick },
      h("td.left", {}, h("div", {}, h("span", {}, line.left))), h("td.match", {}, h("div", {}, marked(line, shortened))),
      h("td.right", {}, h("div", {}, line.right)), h("td.origin", {}, button));
    return node;
  };
  return h("table.kwic", { "aria-label": t("Concordance") }, h("tbody", {}, lines.map(row)));
}
