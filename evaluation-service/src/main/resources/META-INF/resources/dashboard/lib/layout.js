import { h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {string} title
 * @param {Child} lead
 * @param {Child[]} controls
 */
export function heading(title, lead, ...controls) {
  return h(
    "div",
    { class: "heading" },
    h("div", {}, h("h1", {}, title), h("p", {}, lead)),
    h("div", { class: "row" }, controls),
  );
}

/**
 * @param {{ title: string, subtitle?: string, tools?: Child }} head
 * @param {Child[]} children
 */
export function card({ title, subtitle, tools }, ...children) {
  const header = h(
    "header",
    {},
    h("div", {}, h("h2", {}, title), subtitle && h("small", {}, subtitle)),
    h("div", { class: "tools" }, tools),
  );
  return h("section", { class: "card" }, header, children);
}

/** @param {Child[]} children */
export function columns(...children) {
  return h("div", { class: "columns" }, children);
}

/**
 * Makes a row of headline figures, each with a label and an optional detail.
 * @param {({ label: string, value: string, detail?: string } | undefined | false)[]} items
 */
export function facts(items) {
  return h(
    "dl",
    { class: "facts" },
    items.map(
      (item) => item && h("div", {}, h("dt", {}, item.label), h("dd", {}, item.value, h("small", {}, item.detail))),
    ),
  );
}
