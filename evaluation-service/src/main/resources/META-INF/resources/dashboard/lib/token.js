import { field } from "./controls.js";
import { confirmed } from "./dialog.js";
import { h } from "./dom.js";
import { notice } from "./states.js";

const KEY = "fertcast-token";

/** @type {Promise<boolean> | undefined} */
let asking;

/** Returns the access token, which is kept until the browser's tab is closed. */
export function token() {
  return sessionStorage.getItem(KEY);
}

/**
 * Asks the user for the access token. Requests that are refused at the same time share one dialog.
 * @param {boolean} refused whether the server has refused a token
 * @returns {Promise<boolean>} whether the user entered a token
 */
export function askForToken(refused) {
  sessionStorage.removeItem(KEY);
  asking ??= ask(refused).finally(() => (asking = undefined));
  return asking;
}

/**
 * @param {boolean} refused
 * @returns {Promise<boolean>}
 */
async function ask(refused) {
  const input = h("input", {
    id: "token",
    type: "password",
    required: true,
    autocomplete: "off",
    pattern: " *[!-~]+ *",
  });
  const given = await confirmed(
    { title: "This needs the access token", yes: "Continue" },
    h("p", { class: "muted" }, "Whoever runs this server has it. It is kept until you close this tab."),
    refused && notice("danger", "The server refused that token."),
    field("Token", input),
  );
  if (given) sessionStorage.setItem(KEY, input.value.trim());
  return given;
}
