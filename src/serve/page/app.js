// Shows the view that the URL names: `#/sketch?word=agua`.
//
// A view has a `title`, an `about` line, `controls(fields, info)`, an `action`, `results(fields, info)` and perhaps
// `defaults`. If it `needs` a field, it shows its rows of `examples.js` until that is given.
// `isFiltered` says that it obeys the filters on documents.

import { ask, dropCalls, keepToken } from "./api.js";
import attach from "./attach.js";
import compare from "./compare.js";
import { showCorpora } from "./corpora.js";
import { form, h, input, keepFocus, later, problem, restoreFocus } from "./dom.js";
import { examplesOf } from "./examples.js";
import { filters } from "./filters.js";
import frames from "./frames.js";
import { LANGUAGES, chooseLanguage, language, t } from "./language.js";
import { here, lemmaQuery, url } from "./links.js";
import { keywords, ngrams, words } from "./lists.js";
import parse from "./parse.js";
import search, { sought } from "./search.js";
import sketch, { unknown } from "./sketch.js";
import trend from "./trend.js";
import { lexicon, prefers, similar, synonyms } from "./words.js";

const VIEWS = new Map(Object.entries({
  search, trend, words, ngrams, keywords, sketch, compare, similar, synonyms, prefers, frames, lexicon, attach, parse,
}));
const main = document.querySelector("main");
const corpusName = decodeURIComponent(location.pathname.match(/\/c\/([^/]+)\/$/)?.[1] ?? "");
let corpora;

function go(target) {
  if (location.hash === target) show();
  else location.hash = target;
}

async function welcome(name, view, info) {
  const examples = (await examplesOf(name, view.needs, info)).map(({ label, explanation, fields }) =>
    h("a.example", { href: url(name, fields) }, h("code", {}, label), h("span", {}, explanation)));
  return h("section.welcome", {}, h("h1", {}, view.about), h("div.examples", {}, examples));
}

function askForToken() {
  const box = input("token", t("This server needs its token"), {}, { type: "password" });
  main.replaceChildren(form(box, t("Enter"), ({ token }) => {
    keepToken(token);
    show();
  }));
  box.focus();
}

/** The views about one word, or about one query, hand it on to each other. */
function handedOn(fields, { needs }) {
  if (needs === "word") return { word: fields.word ?? fields.query?.match(/^\p{L}+$/u)?.[0], class: fields.class };
  if (needs === "text") return { text: fields.text };
  if (needs !== "query") return {};
  // A word may be inflected, which only plain words allow for.
  if (fields.word) return fields.class ? { query: lemmaQuery(fields.word, fields.class) } : { query: fields.word, lemma: true };
  return fields.query ? sought(fields) : {};
}

function showNavigation(name, fields, hasIndex) {
  const link = (view, title, kept) => h("a", { href: url(view, kept), "aria-current": view === name && "page" }, title);
  const links = [...VIEWS].map(([other, view]) => link(other, view.title, other === name ? {} : handedOn(fields, view)));
  const hasCorpora = corpora?.rows.length > 0 || corpora?.upload_bytes;
  document.querySelector("nav").replaceChildren(...hasIndex ? links : [], ...hasCorpora ? [link("corpora", t("Corpora"))] : []);
  document.querySelector("nav [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
}

function showSize({ words, triples }) {
  const short = (number) => number.toLocaleString(language, { notation: "compact", maximumSignificantDigits: 3 });
  const size = t("{0} words and punctuation marks · {1} triples", short(words), short(triples));
  document.querySelector("#corpus").title = t("Punctuation counts as words, and a contraction as two. So a count of spaces gives fewer.");
  document.querySelector("#corpus").replaceChildren(h("b", {}, corpusName), " ", size);
}

async function show() {
  dropCalls();
  const [named, focused] = [here().view, document.activeElement?.form === main.firstChild && document.activeElement.name];
  const name = VIEWS.has(named) ? named : "search";
  const view = VIEWS.get(name);
  const fields = { ...view.defaults, ...here().fields };
  const isFocusKept = keepFocus();
  main.setAttribute("aria-busy", "true");
  let info;
  try {
    corpora ??= await ask("corpora");
    info = await ask("info");
  } catch (error) {
    if (error.name === "AbortError") return;
    main.removeAttribute("aria-busy");
    if (error.code === "unauthorized") return askForToken();
    if (error.code !== "no_route") return main.replaceChildren(problem(error));
  }
  main.removeAttribute("aria-busy");
  if (info) showSize(info);
  if (!info || named === "corpora") {
    document.title = `${t("Corpora")} · acervo`;
    showNavigation("corpora", fields, !!info);
    return showCorpora(main, corpusName ? "../../" : "", info?.language ?? language);
  }
  document.title = [fields[view.needs], view.title, "acervo"].filter(Boolean).join(" · ");
  showNavigation(name, fields, true);
  const controls = form(view.controls(fields, info), view.action, (given) => {
    // What narrows a query stays until the query changes.
    const kept = fields.query && given.query === fields.query ? { ...sought(fields), lemma: null } : {};
    go(url(name, { ...kept, ...given, where: fields.where }));
  });
  const results = later(!view.needs || fields[view.needs] ? view.results(fields, info).catch(unknown) : welcome(name, view, info));
  main.replaceChildren(controls, filters(fields, info, view.isFiltered), results);
  if (isFocusKept) return restoreFocus();
  // The keyboard stays in the control that it was in, and otherwise starts from the first.
  const control = controls.elements.namedItem(focused) ?? controls.elements[0];
  if (focused || !matchMedia("(pointer: coarse)").matches) control.focus();
  if (control.type === "text") control.setSelectionRange(control.value.length, control.value.length);
}

document.documentElement.lang = language;
document.querySelector("nav").ariaLabel = t("Views");
document.querySelector("#corpus").after(h("select", { "aria-label": t("Language"), onchange: ({ target }) => chooseLanguage(target.value) },
  Object.entries(LANGUAGES).map(([value, name]) => h("option", { value, lang: value, selected: value === language }, name))));
document.querySelector("footer").append(h("span", {}, t("Press / to type a query.")), h("a", { href: "v1/openapi.yaml" }, t("API description")));
addEventListener("hashchange", show);
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input:not([type=checkbox]), textarea")) return;
  event.preventDefault();
  main.querySelector("input, textarea")?.select();
});
show();
