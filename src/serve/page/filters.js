// The filters on documents, which stay from view to view.

import { ask } from "./api.js";
import { form, h, input, later, note, select, whole } from "./dom.js";
import { t } from "./language.js";
import { changed } from "./links.js";

/** One chip for each item of a list in the URL. A click takes it away. */
export const chips = (name, items, label = (item) => item) => items.map((item) => h("a.kind", {
  href: changed({ [name]: items.filter((other) => other !== item) }), "aria-label": t("Remove {0}", label(item)),
}, `${label(item)} ×`));

/** A list of a field's values for a box to offer, each after `prefix`. */
export function offered(id, field, prefix = "") {
  const list = h("datalist", { id });
  const option = ({ value, words }) => h("option", { value: prefix + value }, t("{0} words", whole(words)));
  ask("values", { field }).then(({ rows }) => list.append(...rows.map(option)), () => {});
  return list;
}

export const fieldOptions = ({ fields }) => Object.fromEntries(fields.map((name) => [name, name]));

/** The field that most likely tells documents apart: a date, or else anything but the file. */
export const likeliestField = ({ fields }) =>
  fields.find((name) => /year|date|año|ano\b|fecha|data/i.test(name)) ?? (fields.includes("file") ? "file" : fields[0]);

async function editor({ where }, info) {
  const add = (filter) => changed({ where: [...where, filter] });
  const choice = select("field", t("Field"), { field: likeliestField(info) }, fieldOptions(info), {
    onchange: ({ target }) => document.querySelector("#values").replaceWith(offered("values", target.value)),
  });
  const tests = select("test", t("Test"), {}, { "=": t("is"), "!=": t("is not"), "~": t("matches the pattern") }, {});
  const value = input("value", t("Value, or a range such as 1990..1999"), {}, { list: "values" });
  const saved = (await ask("subcorpora")).rows.map(({ name, where, words }) =>
    h("a.chip", { href: add(`@${name}`), title: where.join(", ") }, name, " ", h("small", {}, t("{0} words", whole(words)))));
  return [
    form([choice, tests, value, offered("values", likeliestField(info))], t("Add filter"), (given) => {
      location.hash = add(given.field + given.test + given.value);
    }),
    saved.length > 0 && h("p.slots", {}, t("Saved subcorpora:"), saved),
  ];
}

export function filters(fields, info, isObeyed) {
  if (!isObeyed) return fields.where.length ? note(t("This view uses the whole corpus. Your filters stay for the others.")) : "";
  const place = h("div.editor", { hidden: true });
  const onclick = () => {
    place.hidden = !place.hidden;
    button.ariaExpanded = !place.hidden;
    if (!place.firstChild) place.append(later(editor(fields, info)));
  };
  const button = h("button.quiet", { type: "button", "aria-expanded": "false", onclick }, t("Choose documents"));
  return h("div.filters", {}, fields.where.length ? chips("where", fields.where) : h("span", {}, t("All documents")), button, place);
}
