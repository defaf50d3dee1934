// The charts of a scenario, each drawn with the observations and the default forecast.
import { Figure } from "../../charts/figure.js";
import { band, joined, observedLine, observedRates, pointLine } from "../../charts/layers.js";
import { overlayStyle } from "../../charts/palette.js";
import { plot } from "../../charts/plot.js";
import { h } from "../../lib/dom.js";
import { MEASURES } from "../../lib/words.js";

const YEARS_BACK = 30;

/**
 * @param {Context} context
 * @param {{ origin: number, totals: TotalRow[], observations: ObservationRow[], forecasts: Forecasts }} known
 */
export function scenarioFigures(context, { origin, totals, observations, forecasts }) {
  const measures = ["tfr", "asfr", "mab", "births"].filter(
    (measure) => measure === "asfr" || totals.some((row) => row.measure === measure),
  );
  const subject = `${context.population.name}, scenario`;
  const figures = measures.map(
    (measure) =>
      new Figure(context, {
        title: MEASURES[measure].title,
        unit: MEASURES[measure].unit,
        subject,
        labels: forecasts.forecasts,
      }),
  );

  /** @type {(scenario: ScenarioRow[], year: number, assumptions: string) => void} */
  const show = (scenario, year, assumptions) =>
    measures.forEach((measure, i) => {
      const { title, x, format } = MEASURES[measure];
      const byAge = measure === "asfr";
      const wanted = (/** @type {{ measure: string, year: number }} */ row) =>
        row.measure === measure && (!byAge || row.year === year);
      const forecast = forecasts.rows.filter(wanted);
      const assumed = scenario.filter(wanted).map((row) => ({ ...row, point: row.value }));
      const ahead = [
        pointLine("Default forecast", forecast),
        band(80, forecast),
        pointLine("Scenario", assumed, overlayStyle(0)),
      ];
      const past = totals.filter((row) => row.measure === measure && row.year >= origin - YEARS_BACK);
      const layers = byAge
        ? [observedRates(`Observed, ${origin}`, observations, { kind: "line" }), ...ahead]
        : [observedLine(past), ...joined(past, ahead)];
      figures[i].show(plot({ x, layers, format }), {
        title: byAge ? `Age schedule in ${year}` : title,
        imprint: assumptions,
      });
    });
  return {
    show,
    elements: h(
      "div",
      { class: "columns narrow" },
      figures.map((figure) => figure.element),
    ),
  };
}
