// The language of the interface: the one chosen here before, or else the browser's.

import TRANSLATIONS from "./translations.js";

export const LANGUAGES = { en: "English", es: "Español", pt: "Português" };

const wishes = [localStorage.getItem("language"), ...navigator.languages.map((tag) => tag.slice(0, 2))];
export const language = wishes.find((code) => Object.hasOwn(LANGUAGES, code)) ?? "en";

const column = Object.keys(LANGUAGES).indexOf(language);
const texts = new Map(TRANSLATIONS.map((row) => [row[0], row[column]]));

/** An English text in that language, with `values` in place of {0}, {1}… */
export const t = (text, ...values) => (texts.get(text) ?? text).replace(/\{(\d)\}/g, (_, at) => values[at]);

export function chooseLanguage(code) {
  localStorage.setItem("language", code);
  location.reload();
}
