// The corpora of the server's folder, and the making of another from files.

import { ask, call } from "./api.js";
import { card, h, input, note, problem, whole } from "./dom.js";
import { t } from "./language.js";

const POLL_MILLISECONDS = 500;
const STATES = {
  uploading: t("receiving files"), building: t("building"), learning: t("learning models"), ready: t("ready"), failed: t("failed"),
};

// These go on when the view is left.
const send = (step, fields, body) => call(`corpora/${step}`, fields, { method: "POST", body, signal: null });

function row({ name, state, words, language, progress, notes }, root) {
  const isBusy = !["ready", "failed"].includes(state);
  return h("li.entry", {},
    h("div.slots", {},
      words === null ? h("b", {}, name) : h("a", { href: `${root}c/${encodeURIComponent(name)}/#/search` }, h("b", {}, name)),
      h("span.kind", {}, STATES[state]), words !== null && h("small", {}, `${t("{0} words", whole(words))} · ${language}`),
      isBusy && h("progress", { value: progress, "aria-label": STATES[state] })),
    notes.map((text) => h("p.warning", {}, text)));
}

function uploader(most, lang, refresh) {
  const status = h("div", { role: "status" });
  const picker = h("input", { type: "file", name: "files", multiple: true, required: true });
  const ondrop = (event) => {
    event.preventDefault();
    picker.files = event.dataTransfer.files;
  };
  async function make({ corpus: { value: corpus }, lang }) {
    const files = [...picker.files];
    if (files.reduce((sum, { size }) => sum + size, 0) > most) throw new Error(t("These files are larger than this server takes."));
    await send("discard", { corpus });
    for (const [at, file] of files.entries()) {
      status.replaceChildren(note(t("Sending file {0} of {1}…", at + 1, files.length)));
      await send("upload", { corpus, file: file.name }, file);
    }
    await send("build", { corpus, lang: lang.value });
    status.replaceChildren();
  }
  const button = h("button", {}, t("Build"));
  const onsubmit = async (event) => {
    event.preventDefault();
    button.disabled = true;
    await make(event.target.elements).catch((error) => status.replaceChildren(problem(error)));
    button.disabled = false;
    refresh();
  };
  const languages = h("datalist", { id: "languages" }, ["es", "pt", "en"].map((value) => h("option", { value })));
  return card(t("Make a corpus"), t("up to {0} MB", whole(most / 2 ** 20)), h("form.upload", { onsubmit },
    h("label.drop", { ondrop, ondragover: (event) => event.preventDefault() },
      h("span", {}, t("Drop files here, or choose them: text, Word, PDF, EPUB, HTML, TEI, spreadsheets, JSON, CoNLL-U, or a zip of them")), picker),
    input("corpus", t("Name"), {}, { pattern: "[\\p{L}\\p{N}_\\-]{1,64}", title: t("Letters, digits, - and _") }),
    input("lang", t("Language code"), { lang }, { list: "languages" }), languages, button), status);
}

/** `root` leads from this page to the server's own, and `lang` is the likeliest language of a new corpus. */
export async function showCorpora(main, root, lang) {
  const list = h("ul");
  let timer, shown;
  async function refresh() {
    clearTimeout(timer);
    const answer = await ask("corpora");
    // Rows that stay in place keep the focus.
    if (shown !== JSON.stringify(answer)) list.replaceChildren(...answer.rows.map((corpus) => row(corpus, root)));
    shown = JSON.stringify(answer);
    const isBusy = answer.rows.some(({ state }) => ["building", "learning"].includes(state));
    if (isBusy) timer = setTimeout(() => list.isConnected && refreshOrSay(), POLL_MILLISECONDS);
    return answer;
  }
  const refreshOrSay = () => refresh().catch((error) => void (error.name === "AbortError" || main.prepend(problem(error))));
  const answer = await refreshOrSay();
  if (!answer) return;
  main.replaceChildren(h("div.headword", {}, h("h1", {}, t("Corpora"))), h("div.pair", {},
    card(t("On this server"), null, list),
    answer.upload_bytes ? uploader(answer.upload_bytes, lang, refreshOrSay) : note(t("This server makes no corpora."))));
}
