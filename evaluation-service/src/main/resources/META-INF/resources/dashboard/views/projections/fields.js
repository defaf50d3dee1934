// The input fields for a draft's targets, each with a sentence on how plausible the target is.
import { button, field, select } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { MEASURES } from "../../lib/words.js";
import { INDICATORS, PATHS } from "./draft.js";

/** @typedef {import("./draft.js").Target} Target */

/** @param {import("./draft.js").Draft} draft */
export function targetFields(draft) {
  /** @type {Map<Target, ReturnType<typeof rowOf>>} */
  const rows = new Map();
  const list = h("div", { class: "stack", id: "targets" });
  const adders = INDICATORS.filter((indicator) => draft.firstYear(indicator) < Infinity).map((indicator) =>
    button(`+ ${MEASURES[indicator].title}`, () => draft.add(indicator), {
      id: `add-${indicator}`,
      class: "small",
      "aria-label": `Add a target: ${MEASURES[indicator].title}`,
    }),
  );
  const path = select("path", PATHS, draft.path, (value) => {
    draft.path = value;
    draft.changed();
  });
  const sync = () => {
    for (const [target, { element }] of rows) {
      if (draft.targets.includes(target)) continue;
      if (element.contains(document.activeElement)) adders[0].focus();
      element.remove();
      rows.delete(target);
    }
    for (const target of draft.targets) {
      const row = rows.get(target) ?? rowOf(draft, target);
      if (!rows.has(target)) list.append(row.element);
      rows.set(target, row);
      row.refresh();
    }
  };
  draft.onChange(sync);
  sync();
  return {
    element: [list, h("div", { class: "row tight" }, adders), field("Central line", path)],
    /**
     * Shows beside each target how plausible the server found it.
     * @param {Plausibility[]} [found] the server's findings; undefined if it refused the targets
     */
    explain(found) {
      for (const [{ indicator, year, value }, { verdict }] of rows) {
        const own = found?.find((one) => one.indicator === indicator && one.year === year);
        const passed = found && year < draft.firstYear(indicator);
        // The server's sentence is shown only if the target's value has not changed since the request.
        fill(verdict, own ? own.value === value && own.sentence : passed && "This year has passed, so it is dropped.");
      }
    },
  };
}

/**
 * @param {import("./draft.js").Draft} draft
 * @param {Target} target
 */
function rowOf(draft, target) {
  /** @type {[Exclude<keyof Target, "indicator">, string][]} */
  const parts = [
    ["year", target.indicator === "cfr" ? "Cohort" : "Year"],
    ["value", "Median"],
    ["lo80", "80% from"],
    ["hi80", "to"],
  ];
  const inputs = parts.map(([name]) => {
    const placeholder = name.endsWith("80") ? "auto" : undefined;
    const input = h("input", { type: "number", name, step: name === "year" ? 1 : "any", placeholder });
    input.addEventListener("input", () => {
      // A year with fewer than four digits is still being typed, so no preview is requested yet.
      if (name === "year" && input.value.length < 4) return;
      take();
    });
    const take = () => {
      if (Object.is(target[name], input.valueAsNumber)) return;
      target[name] = input.valueAsNumber;
      draft.changed();
    };
    input.addEventListener("change", take);
    return input;
  });
  const { title } = MEASURES[target.indicator];
  const verdict = h("small", { role: "status", class: "verdict" });
  const element = h(
    "div",
    { class: "target", role: "group", "aria-label": `Target: ${title}` },
    h(
      "header",
      {},
      h("h3", {}, title),
      button("Remove", () => draft.remove(target), { class: "quiet" }),
    ),
    parts.map(([, label], i) => field(label, inputs[i])),
    verdict,
  );
  const refresh = () =>
    parts.forEach(([name], i) => {
      if (!Object.is(inputs[i].valueAsNumber, target[name])) inputs[i].valueAsNumber = target[name];
    });
  return { element, verdict, refresh };
}
