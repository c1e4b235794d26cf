// Calls to the server. Leaving a view drops its calls, which stops their queries.

import { encoded } from "./dom.js";

let calls = new AbortController();

export function dropCalls() {
  calls.abort();
  calls = new AbortController();
}

/** A token is visible ASCII, and a header could not carry some other characters. */
export function keepToken(token) {
  sessionStorage.setItem("token", token.replace(/[^!-~]/g, ""));
}

/** The answer of a route. A failure is thrown, with the server's `code` and `column`. */
export async function ask(route, fields = {}, { post = false } = {}) {
  const token = sessionStorage.getItem("token");
  const request = { signal: calls.signal, headers: token ? { Authorization: `Bearer ${token}` } : {} };
  const call = post
    ? fetch(`v1/${route}`, { ...request, method: "POST", body: JSON.stringify(fields) })
    : fetch(`v1/${route}?${encoded(fields)}`, request);
  const response = await call.catch((error) => {
    throw error.name === "AbortError" ? error : new Error("the server does not answer; is `acervo serve` running?");
  });
  if (response.ok) return response.json();
  const failure = await response.json().catch(() => ({ error: `the server answered ${response.status}` }));
  throw Object.assign(new Error(failure.error), failure);
}
