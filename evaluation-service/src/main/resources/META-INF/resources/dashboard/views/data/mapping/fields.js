// Makes the form controls that each edit one key of a mapping, or one key of a mapped column.
import { checkbox, field, select, textInput } from "../../../lib/controls.js";

export const CONTENTS = { rates: "Rates by age", births: "Births", women: "Women", tfr: "Total fertility" };

/**
 * Returns functions that make the controls for the keys of `owner`. A key whose control is empty is left unset.
 * @param {import("./model.js").MappedTable} table
 * @param {Record<string, unknown>} owner the mapping, or one of its columns
 * @param {string} prefix the prefix of the controls' ids
 */
export function fieldsOf(table, owner, prefix) {
  /** @type {(key: string, value: unknown, typed?: boolean) => void} */
  const set = (key, value, typed) => table.edit(() => (owner[key] = value || undefined), { typed });
  return {
    /** @type {(key: string, label: string, choices: Record<string, string>, unset?: string) => HTMLElement} */
    choice: (key, label, choices, unset = "As detected") =>
      field(
        label,
        select(
          `${prefix}-${key}`,
          [["", unset], ...Object.entries(choices)].map(([value, label]) => ({ value, label })),
          String(owner[key] ?? ""),
          (value) => set(key, value),
        ),
      ),
    /** @type {(key: string, label: string, placeholder?: string) => HTMLElement} */
    text: (key, label, placeholder) =>
      field(
        label,
        textInput({ id: `${prefix}-${key}`, value: String(owner[key] ?? ""), placeholder }, (text) =>
          set(key, text.trim(), true),
        ),
      ),
    /** @type {(key: string, label: string) => HTMLElement} */
    list: (key, label) =>
      field(
        label,
        textInput(
          { id: `${prefix}-${key}`, value: [owner[key] ?? []].flat().join("; "), placeholder: "one; another" },
          (text) =>
            set(
              key,
              text
                .split(";")
                .map((item) => item.trim())
                .filter(Boolean),
              true,
            ),
        ),
      ),
    /** @type {(key: string, label: string) => HTMLElement} */
    flag: (key, label) =>
      checkbox(label, Boolean(owner[key]), (checked) => set(key, checked), { id: `${prefix}-${key}` }),
  };
}
