// The Track record view, which compares past forecasts, by Fertcast and by others, with what was then observed.
import { heading } from "../lib/layout.js";
import { populationPicker, switcher } from "../lib/pickers.js";
import { monthly, versions } from "./track-record/issues.js";
import { outside } from "./track-record/outside.js";
import { replayed } from "./track-record/replay.js";

/** @type {{ value: string, label: string, lead: string, draw: (context: Context) => Promise<import("./models.js").Part> }[]} */
const KINDS = [
  {
    value: "backtests",
    label: "Backtests",
    lead: "What the method would have said in each past year. It sees nothing later, but has today's revised data, so this is not a real-time record.",
    draw: (context) => replayed(context, false),
  },
  {
    value: "issued",
    label: "Forecasts as issued",
    lead: "What this system said at the time, from earlier releases' rates by age alone, against the years that have come since.",
    draw: (context) => replayed(context, true),
  },
  {
    value: "monthly",
    label: "Month by month",
    lead: "The default forecast as each update of the totals issued it, scored by how far ahead it really was.",
    draw: monthly,
  },
  {
    value: "projections",
    label: "Projections",
    lead: "Each version as it was issued, beside the forecast without targets of the same day. Did the judgement help?",
    draw: versions,
  },
  {
    value: "outside",
    label: "Outside forecasts",
    lead: "Other people's published forecasts of total fertility, scored on the same cases as ours.",
    draw: outside,
  },
];

/** @param {Context} context */
export async function trackRecord(context) {
  const choice = switcher("kind", "Record", KINDS);
  const { lead, draw } = KINDS.find(({ value }) => value === choice.value) ?? KINDS[0];
  const { controls, content } = await draw(context);
  return [
    heading(`Track record: ${context.population.name}`, lead, populationPicker(context), controls),
    choice.element,
    content,
  ];
}
