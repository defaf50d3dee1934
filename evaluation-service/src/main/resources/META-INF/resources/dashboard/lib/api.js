import { askForToken, token } from "./token.js";

/** @typedef {Record<string, string | number | boolean | string[] | undefined>} Query */

/** The error of a failed API request, with the server's explanation as its message. */
export class ApiError extends Error {
  /**
   * @param {number} status the HTTP status, or 0 if the server did not answer
   * @param {string} message
   * @param {Record<string, any>} [problem] the JSON body of the error response
   */
  constructor(status, message, problem = {}) {
    super(message);
    this.status = status;
    this.problem = problem;
  }
}

/**
 * Sends a GET request to the API.
 * @param {string} path the route, relative to /api/
 * @param {Query} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>} the JSON answer
 */
export async function get(path, query = {}, signal) {
  const search = searchOf(query);
  const response = await send(search ? `${path}?${search}` : path, { signal });
  return response.status === 204 ? undefined : response.json();
}

/**
 * Sends a POST request to the API.
 * @param {string} path
 * @param {object} [body] the body, which is sent as JSON unless it is a form
 * @returns {Promise<{ status: number, body: any }>}
 */
export async function post(path, body = {}) {
  const response = await send(
    path,
    body instanceof FormData
      ? { method: "POST", body }
      : { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } },
  );
  const text = await response.text();
  return { status: response.status, body: text ? JSON.parse(text) : undefined };
}

/** @param {string} path */
export async function remove(path) {
  await send(path, { method: "DELETE" });
}

/**
 * Fetches a file that the server generates. A plain link would not do, since it cannot send the access token.
 * @param {string} path
 * @param {Query} [query]
 */
export async function fetchFile(path, query = {}) {
  const response = await send(`${path}?${searchOf(query)}`, { headers: { Accept: "*/*" } });
  const name = /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1];
  const warningCodes = response.headers.get("Fertcast-Warning-Codes")?.split(/, */) ?? [];
  return { name, warningCodes, content: await response.blob() };
}

/**
 * Builds a URL's query string. Lists are joined by commas, and empty values are left out.
 * @param {Query} query
 */
export function searchOf(query) {
  const entries = Object.entries(query).map(([name, value]) => [name, String(value ?? "")]);
  return new URLSearchParams(entries.filter(([, value]) => value)).toString().replaceAll("%2C", ",");
}

/**
 * @param {string} path
 * @param {RequestInit} init
 * @returns {Promise<Response>}
 */
async function send(path, init) {
  const sent = token();
  const headers = { Accept: "application/json", ...init.headers, ...(sent && { Authorization: `Bearer ${sent}` }) };
  const response = await fetch(`api/${path}`, { ...init, headers }).catch((error) => {
    if (init.signal?.aborted) throw error;
    throw new ApiError(0, "Fertcast does not answer. Check that it is running, then try again.");
  });
  if (response.ok) return response;
  if (response.status === 401 && (token() !== sent || (await askForToken(sent !== null)))) return send(path, init);
  const problem = await response.json().catch(() => ({}));
  const fallback =
    response.status === 413
      ? "The upload is larger than the server allows."
      : `The server answered with status ${response.status}.`;
  throw new ApiError(response.status, problem.detail ?? fallback, problem);
}
