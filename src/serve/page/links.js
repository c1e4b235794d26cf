// Where a word, a count or a row leads. Every link keeps the filters on documents.

const LISTS = ["where", "against", "near", "not_near", "having"];

/** Fields as a query string. An array repeats its name, and what is empty is left out. */
export function encoded(fields) {
  const pairs = Object.entries(fields).flatMap(([name, value]) => [value].flat().map((one) => [name, one]));
  return new URLSearchParams(pairs.filter(([, value]) => value != null && value !== "" && value !== false));
}

/** The fields of a query string or a form. */
export function decoded(pairs) {
  const lists = LISTS.map((name) => [name, [...new Set(pairs.getAll(name))].filter(Boolean)]);
  return Object.fromEntries([...pairs, ...lists]);
}

export function here() {
  const [, view, query] = location.hash.match(/^#\/(\w+)\??(.*)$/s) ?? [];
  return { view, fields: decoded(new URLSearchParams(query)) };
}

export const url = (view, fields = {}) => `#/${view}?${encoded({ ...fields, where: fields.where ?? here().fields.where })}`;

/** This view from its first page, with some fields changed. */
export const changed = (fields) => url(here().view ?? "search", { ...here().fields, offset: null, ...fields });

export const spaced = (name) => name.replaceAll("_", " ");

/** `poder/n`: how a question names the word of one class. */
export const classed = (word, kind) => (kind ? `${word}/${kind === "adverb" ? "r" : kind[0]}` : word);

const TAGS = new Map([["noun", "NOUN"], ["verb", "VERB|AUX"], ["adjective", "ADJ"], ["adverb", "ADV"]]);

export const classOf = (pos) => [...TAGS].find(([, tags]) => tags.split("|").includes(pos))?.[0];

/** A CQL test for one item of a list that was made `by` lower, word, lemma or pos. */
function test(by, value) {
  const literal = value.replace(/[\\.+*?()|[\]{}^$"]/g, "\\$&");
  return by === "lower" ? `word="${literal}"%c` : `${by}="${literal}"`;
}

export const sequence = (by, item, pos) =>
  item.split(" ").map((word) => `[${test(by, word)}${pos ? ` & pos="${pos}"` : ""}]`).join(" ");

/** The query for a lemma or a name. */
export function lemmaQuery(lemma, kind) {
  if (lemma.startsWith("#")) return '[pos="NUM"]';
  if (/^\p{Lu}|_/u.test(lemma)) return spaced(lemma);
  return `[${test("lemma", lemma)}%c${TAGS.has(kind) ? ` & pos="${TAGS.get(kind)}"` : ""}]`;
}

/** The lines that have both a word and its partner. */
export const together = (word, kind, partner, partnerKind) =>
  url("search", { query: lemmaQuery(word, kind), near: lemmaQuery(partner, partnerKind), reach: 10 });

/** The filters, with those on one field replaced by this value. */
export const withValue = (where, field, value) =>
  [...where.filter((filter) => !filter.startsWith(`${field}=`) && !filter.startsWith(`${field}~`)), `${field}=${value}`];
