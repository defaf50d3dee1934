// The Models view, whose four parts show the fitted models behind the forecasts.
import { heading } from "../lib/layout.js";
import { populationPicker, switcher } from "../lib/pickers.js";
import { components } from "./models/components.js";
import { ediev } from "./models/ediev.js";
import { mixture } from "./models/mixture.js";
import { schedules } from "./models/schedules.js";

/** @typedef {{ controls?: import("../lib/dom.js").Child, content: import("../lib/dom.js").Child }} Part */

/** @type {{ value: string, label: string, lead: string, draw: (context: Context) => Promise<Part>, wholeRelease?: boolean }[]} */
const PARTS = [
  {
    value: "schedules",
    label: "Age schedules",
    lead: "A few parameters describe each year's rates by age.",
    draw: schedules,
  },
  {
    value: "components",
    label: "Hyndman-Ullah components",
    lead: "The smoothed rates are a mean curve plus a few patterns by age, whose weights change over the years.",
    draw: components,
  },
  {
    value: "mixture",
    label: "Bayesian mixture",
    lead: "Hilton and others (2019) describe each cohort's births by two overlapping curves.",
    draw: mixture,
  },
  {
    value: "ediev",
    label: "Ediev's study",
    lead: "How far off are projected births when the age schedule is built from total fertility, mean age and spread alone?",
    draw: ediev,
    wholeRelease: true,
  },
];

/** @param {Context} context */
export async function models(context) {
  const choice = switcher("part", "Show", PARTS);
  const { lead, draw, wholeRelease } = PARTS.find(({ value }) => value === choice.value) ?? PARTS[0];
  const { controls, content } = await draw(context);
  return [
    heading(
      wholeRelease ? "Models" : `Models: ${context.population.name}`,
      lead,
      !wholeRelease && populationPicker(context),
      controls,
    ),
    choice.element,
    content,
  ];
}
