// Shows the view that the URL names: `#/sketch?word=agua`.
//
// A view has a `title`, an `about` line, `controls(fields)`, the `needs` field without which there is
// nothing to show, `examples` as [label, explanation, fields], `results(fields, info)`, and perhaps `defaults`.

import { ask, dropCalls, keepToken } from "./api.js";
import attach from "./attach.js";
import { h, input, later, problem, url } from "./dom.js";
import frames from "./frames.js";
import parse from "./parse.js";
import search from "./search.js";
import sketch from "./sketch.js";
import { lexicon, prefers, similar, synonyms } from "./words.js";

const VIEWS = new Map(Object.entries({ search, sketch, similar, synonyms, prefers, frames, lexicon, attach, parse }));
const main = document.querySelector("main");

function go(target) {
  if (location.hash === target) show();
  else location.hash = target;
}

function form(controls, action, submit) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.target)));
  };
  return h("form", { onsubmit }, controls, h("button", {}, action));
}

function welcome(name, view) {
  const examples = view.examples.map(([label, explanation, fields]) =>
    h("a.example", { href: url(name, fields) }, h("code", {}, label), h("span", {}, explanation)));
  return h("section.welcome", {}, h("h1", {}, view.about), h("div.examples", {}, examples));
}

function askForToken() {
  const box = input("token", "This server needs its token", {}, { type: "password" });
  main.replaceChildren(form(box, "Enter", ({ token }) => {
    keepToken(token);
    show();
  }));
  box.focus();
}

async function show() {
  dropCalls();
  const [, named, query] = location.hash.match(/^#\/(\w+)\??(.*)$/s) ?? [];
  const name = VIEWS.has(named) ? named : "search";
  const view = VIEWS.get(name);
  const fields = { ...view.defaults, ...Object.fromEntries(new URLSearchParams(query)) };
  document.title = [fields[view.needs], view.title, "acervo"].filter(Boolean).join(" · ");

  // The views about one word hand it on to each other.
  document.querySelector("nav").replaceChildren(...[...VIEWS].map(([other, { title, needs }]) => {
    const kept = needs === "word" && other !== name ? { word: fields.word, class: fields.class } : {};
    return h("a", { href: url(other, kept), "aria-current": other === name && "page" }, title);
  }));

  main.setAttribute("aria-busy", "true");
  let info;
  try {
    info = await ask("info");
  } catch (error) {
    if (error.name === "AbortError") return;
    main.removeAttribute("aria-busy");
    return error.code === "unauthorized" ? askForToken() : main.replaceChildren(problem(error));
  }
  const short = (number) => number.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
  document.querySelector("#corpus").textContent = `${short(info.words)} words · ${short(info.triples)} triples`;

  const focused = document.activeElement?.name;
  const controls = form(view.controls(fields, info), view.action, (given) => go(url(name, given)));
  const results = fields[view.needs] ? later(view.results(fields, info)) : welcome(name, view);
  main.replaceChildren(controls, results);
  main.removeAttribute("aria-busy");
  // The keyboard stays in the control that it was in, and otherwise starts from the first.
  const control = controls.elements[focused] ?? controls.elements[0];
  if (focused || !matchMedia("(pointer: coarse)").matches) control.focus();
  if (control.type === "text") control.setSelectionRange(control.value.length, control.value.length);
}

addEventListener("hashchange", show);
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input:not([type=checkbox]), textarea")) return;
  event.preventDefault();
  main.querySelector("input, textarea")?.select();
});
show();
