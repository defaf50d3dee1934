import { button, field } from "./controls.js";
import { h } from "./dom.js";
import { notice } from "./states.js";

const KEY = "fertcast-token";

/** @type {Promise<boolean> | undefined} */
let asking;

/** The access token, which lasts as long as the browser's tab. */
export function token() {
  return sessionStorage.getItem(KEY);
}

/**
 * Requests that are refused together share one question.
 * @param {boolean} refused whether a token was tried
 * @returns {Promise<boolean>} whether one was given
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
function ask(refused) {
  const input = h("input", {
    id: "token",
    type: "password",
    required: true,
    autocomplete: "off",
    pattern: " *[!-~]+ *",
  });
  const dialog = h("dialog", { "aria-labelledby": "token-title" });
  const form = h(
    "form",
    { class: "stack" },
    h("h2", { id: "token-title" }, "This needs the access token"),
    h("p", { class: "muted" }, "Whoever runs this server has it. It is kept until you close this tab."),
    refused && notice("danger", "The server refused that token."),
    field("Token", input),
    h(
      "div",
      { class: "row" },
      h("button", { class: "primary" }, "Continue"),
      button("Cancel", () => dialog.close()),
    ),
  );
  dialog.append(form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    sessionStorage.setItem(KEY, input.value.trim());
    dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(token() !== null);
    });
  });
}
