// Shows why an upload is doubtful, and finds the choices that would settle the doubt.
import { h } from "../../lib/dom.js";
import { notice, remarks } from "../../lib/states.js";

/** @typedef {{ id: string, label: string, merge?: string, renames: string[] }} Remedy */

/** @param {Doubt[]} doubts */
export function doubtsOf(doubts) {
  return (
    doubts.length > 0 &&
    h(
      "div",
      { class: "doubts" },
      notice("danger", h("strong", {}, "This may be a mistake"), remarks(doubts.map(({ text }) => text))),
    )
  );
}

/**
 * @param {Doubt[]} doubts
 * @returns {Remedy[]}
 */
export function remediesFor(doubts) {
  const renames = doubts.flatMap(({ rename }) => rename ?? []);
  const same = renames.length > 1 ? "Each pair is one place" : "They are one place";
  return [
    ...(doubts.some(({ kind }) => kind === "years-lost")
      ? [{ id: "add-years", label: "Add these years and keep the others", merge: "years", renames: [] }]
      : []),
    ...(renames.length > 0 ? [{ id: "one-place", label: same, renames }] : []),
  ];
}
