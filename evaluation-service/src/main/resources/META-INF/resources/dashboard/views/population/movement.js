// The card that shows how far the forecast has changed since the previous release, and why.
import { h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { fixed, month, signed } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { groupBy } from "../../lib/lists.js";
import { remarks } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES, nameOf } from "../../lib/words.js";

/** @type {Record<string, string>} */
const CAUSES = {
  totals: "Its totals are new or revised.",
  rates: "Its rates by age are new or revised.",
  "other-populations": "Other populations, from which it learns, have new data.",
  version: "The method has a new version, or other settings.",
  targets: "The projection's targets were changed.",
  unknown: "The cause is not known: the earlier forecast did not record its inputs.",
};

/** The years that the card shows, as offsets from the first year that both the old and the new forecast cover. */
const STEPS = [0, 1, 2, 4, 9, 19];

/**
 * @param {Context} context
 * @param {{ method: string }} choice
 */
export async function movementCard(context, { method }) {
  const { release, population } = context;
  if (release.previous === null) return null;
  /** @type {Movements} */
  const { rows, why } = await context.get(`runs/${release.id}/movements`, {
    release: undefined,
    population: population.code,
    method,
    measure: ["tfr", "births"],
  });
  if (why.length === 0) return null;
  const [{ causes, dataThrough, previousDataThrough }] = why;
  const title = "Why the forecast moved";
  if (causes.length === 0)
    return card({ title }, h("p", {}, "It did not: this release changed nothing that it rests on."));

  const years = [...groupBy(rows, (row) => row.year).values()];
  /** @type {(label: string, measure: string, part: "previous" | "point" | "change") => import("../../lib/table.js").Column<MovementRow[]>} */
  const column = (label, measure, part) => ({
    label,
    value: (ofYear) => ofYear.find((row) => row.measure === measure)?.[part],
    format: (part === "change" ? signed : fixed)(MEASURES[measure].digits),
  });
  const columns = [
    { label: "Year", value: (/** @type {MovementRow[]} */ [row]) => row.year },
    column("Total fertility before", "tfr", "previous"),
    column("Now", "tfr", "point"),
    column("Change", "tfr", "change"),
    ...(rows.some((row) => row.measure === "births") ? [column("Change in births", "births", "change")] : []),
  ];
  const reach =
    dataThrough && dataThrough !== previousDataThrough
      ? [
          `It now has data through ${month(dataThrough)}${previousDataThrough ? `, and had them through ${month(previousDataThrough)}` : ""}.`,
        ]
      : [];
  return card(
    {
      title,
      subtitle: `${population.name}: ${nameOf(method)}, since the release before`,
      tools: csvButton({ release, subject: population.name, title, unit: "" }, () => ({ columns, rows: years })),
    },
    remarks([...causes.map((cause) => CAUSES[cause] ?? cause), ...reach]),
    dataTable(title, { columns, rows: years.filter((_, i) => STEPS.includes(i)) }),
  );
}
