// The language of the interface: the one chosen here before, or else the browser's.

import TRANSLATIONS from "./translations.js";

export const LANGUAGES = { en: "English", es: "Español", pt: "Português" };

const wishes = [localStorage.getItem("language"), ...navigator.languages.map((tag) => tag.slice(0, 2))];
export const language = wishes.find((code) => Object.hasOwn(LANGUAGES, code)) ?? "en";

const column = Object.keys(LANGUAGES).indexOf(language);
const texts = new Map(TRANSLATIONS.map((row) => [row[0], row[column]]));

/** A text with `values` in place of {0}, {1}… */
export const filledIn = (text, values) => text.replace(/\{(\d)\}/g, (place, at) => values[at] ?? place);

/** An English text in that language, filled in. */
export const t = (text, ...values) => filledIn(texts.get(text) ?? text, values);

export function chooseLanguage(code) {
  localStorage.setItem("language", code);
  location.reload();
}
