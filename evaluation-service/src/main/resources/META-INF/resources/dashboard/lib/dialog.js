import { button } from "./controls.js";
import { h } from "./dom.js";

/**
 * Asks a question in a modal form, and resolves to whether the user confirmed. Confirming is blocked while a field is
 * invalid.
 * @param {{ title: string, yes: string, grave?: boolean }} question if grave, the form opens with the focus on Cancel
 * @param {import("./dom.js").Child[]} children
 * @returns {Promise<boolean>}
 */
export function confirmed({ title, yes, grave }, ...children) {
  const dialog = h("dialog", { "aria-label": title });
  const form = h(
    "form",
    { class: "stack" },
    h("h2", {}, title),
    children,
    h(
      "div",
      { class: "row" },
      h("button", { class: grave ? "primary grave" : "primary" }, yes),
      button("Cancel", () => dialog.close(), { autofocus: grave }),
    ),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close("yes");
  });
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}
