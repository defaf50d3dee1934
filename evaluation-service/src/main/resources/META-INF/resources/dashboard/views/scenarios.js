// The Scenarios view, which shows the result of the user's own assumptions beside the default forecast.
import { address, chosen, linkTo, note, visit } from "../lib/address.js";
import { post } from "../lib/api.js";
import { button, slider } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { fileName, saveJson } from "../lib/download.js";
import { card, heading } from "../lib/layout.js";
import { span } from "../lib/lists.js";
import { oneAtATime } from "../lib/pace.js";
import { populationPicker, switcher } from "../lib/pickers.js";
import { failure, notice, reasonFor, remarks, warnings } from "../lib/states.js";
import { scenarioFigures } from "./scenarios/figures.js";
import { KINDS } from "./scenarios/kinds.js";

const LONGEST = 30;
const USUAL = 15;

/** @param {Context} context */
export async function scenarios(context) {
  const { code: population, name } = context.population;
  const choice = switcher("kind", "Assume", KINDS);
  const kind = KINDS.find(({ value }) => value === choice.value) ?? KINDS[0];
  const project = async (/** @type {object} */ scenario) =>
    /** @type {ScenarioAnswer} */ ((await post(`scenarios?release=${context.release.id}`, scenario)).body);
  /** @type {[ScenarioAnswer, Answer<TotalRow>, Forecasts]} */
  const [unchanged, totals, forecasts] = await Promise.all([
    project({ population, horizon: 1 }),
    context.get("totals", { population, measure: ["tfr", "mab", "births"] }),
    context.get("forecasts", { population, measure: ["tfr", "mab", "births", "asfr"] }),
  ]);
  const { origin } = unchanged.rows[0];
  const firstYear = Math.min(unchanged.startYear + 1, origin + LONGEST);
  /** @type {Answer<ObservationRow>} */
  const observations = await context.get("observations", { population, year: origin });
  const figures = scenarioFigures(context, { origin, totals: totals.rows, observations: observations.rows, forecasts });

  /** @type {import("./scenarios/kinds.js").Dial[]} */
  const dials = [
    {
      id: "by",
      label: "Reached in",
      stops: span([firstYear, origin + LONGEST]),
      usual: Math.max(firstYear, origin + USUAL),
      format: String,
    },
    ...kind.dials(unchanged.start),
  ];
  const values = Object.fromEntries(dials.map(({ id, stops, usual }) => [id, chosen(id, stops, usual)]));
  const scenario = () => ({ population, horizon: LONGEST, ...kind.assumption(values) });
  const refusal = h("div", { class: "stack" });
  const update = oneAtATime(async () => {
    const { by } = values;
    const assumed = dials.slice(1).map(({ id, label, format }) => `${label}: ${format(values[id])}`);
    try {
      figures.show((await project(scenario())).rows, by, `Scenario for ${by}. ${assumed.join("; ")}.`);
      fill(refusal);
    } catch (error) {
      figures.show([], by, "");
      fill(refusal, failure(error));
    }
  });
  await update();

  const sliders = dials.map(({ id, label, stops, format }) => {
    const onInput = (/** @type {number} */ value) => {
      values[id] = value;
      update();
    };
    return slider({
      id,
      label,
      values: stops,
      value: values[id],
      format,
      onInput,
      onChange: (value) => note({ [id]: value }),
    });
  });
  const reset = () => visit(linkTo(address().view, { kind: kind.value }), context.redraw);
  const keep = () => {
    const caption = { release: context.release, subject: name, title: "scenario", unit: "" };
    saveJson(fileName(caption, "json"), scenario());
  };
  return [
    heading(
      `Scenarios: ${name}`,
      "What follows if your assumptions come true. Unlike a projection, a scenario has no bands, and is neither saved nor scored.",
      populationPicker(context),
    ),
    choice.element,
    forecasts.rows.length === 0 &&
      notice("info", "The default forecast is not there to compare with. ", reasonFor(context, forecasts.jobs[0])),
    warnings(forecasts.forecasts),
    h(
      "div",
      { class: "beside" },
      card(
        {
          title: "Assumptions",
          subtitle: `${kind.hint} Values move in a straight line from ${unchanged.startYear}, and then stay.`,
        },
        sliders,
        refusal,
        h(
          "div",
          { class: "row" },
          button("Reset", reset, { id: "reset" }),
          button("Save as JSON", keep, { id: "keep" }),
        ),
      ),
      h("div", { class: "stack" }, figures.elements, remarks(unchanged.notes.slice(1))),
    ),
  ];
}
