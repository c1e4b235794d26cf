// Calls to the server. Leaving a view drops its calls, which stops their queries.

import { t } from "./language.js";
import { encoded } from "./links.js";

let calls = new AbortController();

export function dropCalls() {
  calls.abort();
  calls = new AbortController();
}

/** A token is visible ASCII, and a header could not carry some other characters. */
export function keepToken(token) {
  sessionStorage.setItem("token", token.replace(/[^!-~]/g, ""));
}

export const hasToken = () => !!sessionStorage.getItem("token");

/** The response of a route. A failure is thrown, with the server's `code` and `column`. */
export async function call(route, fields, request = {}) {
  const token = hasToken() && { Authorization: `Bearer ${sessionStorage.getItem("token")}` };
  const settings = { signal: calls.signal, ...request, headers: { "X-Acervo": "1", ...token } };
  const response = await fetch(`v1/${route}?${encoded(fields)}`, settings).catch((error) => {
    throw error.name === "AbortError" ? error : new Error(t("The server does not answer; is `acervo serve` running?"));
  });
  if (response.ok) return response;
  const failure = await response.json().catch(() => ({ error: `HTTP ${response.status}` }));
  throw Object.assign(new Error(failure.error), failure);
}

export async function ask(route, fields = {}, { post = false } = {}) {
  const response = post ? call(route, {}, { method: "POST", body: JSON.stringify(fields) }) : call(route, fields);
  return (await response).json();
}
