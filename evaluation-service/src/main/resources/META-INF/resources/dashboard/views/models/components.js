// Shows the mean curve and principal components of a Hyndman-Ullah fit.
import { figure } from "../../charts/figure.js";
import { plot } from "../../charts/plot.js";
import { fixed } from "../../lib/format.js";
import { card, columns } from "../../lib/layout.js";
import { methodPicker } from "../../lib/pickers.js";
import { empty, reasonFor, remarks, warnings } from "../../lib/states.js";
import { nameOf } from "../../lib/words.js";

const METHODS = ["hu", "hu-robust", "hu-weighted"];
const share = fixed(1, { style: "percent" });

/**
 * @param {Context} context
 * @returns {Promise<import("../models.js").Part>}
 */
export async function components(context) {
  const jobs = (await context.jobs()).filter((job) => job.kind === "CURRENT" && METHODS.includes(job.subject));
  const { value: method, element: controls } = methodPicker(
    context,
    jobs.length > 0 ? jobs.map((job) => job.subject) : METHODS,
  );
  const name = ["mean", "components", "scores", "shares", "outliers", "lambda", "model"];
  /** @type {Fit | undefined} */
  const fit = await context.get("parameters", { population: context.population.code, method, name });
  if (!fit)
    return {
      controls,
      content: card(
        { title: nameOf(method) },
        empty(
          "No fit",
          reasonFor(
            context,
            jobs.find((job) => job.subject === method),
          ),
        ),
      ),
    };

  const { label, firstAge, arrays, texts } = fit;
  const firstYear = parseInt(label.fittingYears);
  const outliers = arrays.outliers?.[0] ?? [];
  const frame = {
    size: /** @type {const} */ ("short"),
    labels: [label],
    subject: `${context.population.name}, ${nameOf(method)}`,
  };
  const scale = `Box-Cox scale, λ = ${arrays.lambda[0][0]}`;
  const pair = (/** @type {number[]} */ loadings, /** @type {number} */ k) => {
    const scores = curve("Score", firstYear, arrays.scores[k]);
    /** @type {import("../../charts/plot.js").Layer} */
    const outlying = {
      kind: "points",
      name: "Outlying year",
      color: "series-1",
      data: scores.data.filter(([year]) => outliers.includes(year)),
    };
    return columns(
      figure(
        context,
        { ...frame, title: `Component ${k + 1}: ${share(arrays.shares[0][k])} of the variation`, unit: "Loading" },
        plot({ x: "Age", layers: [curve("Loading", firstAge, loadings)], rules: [{ y: 0 }] }),
      ),
      figure(
        context,
        { ...frame, title: `Score ${k + 1}, forecast by ${texts[`model${k + 1}`]}`, unit: scale },
        plot({ x: "Year", layers: [scores, outlying], rules: [{ y: 0 }] }),
      ),
    );
  };
  return {
    controls,
    content: [
      warnings([label]),
      columns(
        figure(
          context,
          { ...frame, title: "Mean curve", unit: scale },
          plot({ x: "Age", layers: [curve("Mean", firstAge, arrays.mean[0])] }),
        ),
        card(
          { title: nameOf(method), subtitle: `Fitted to ${label.fittingYears.replace("-", " to ")}` },
          context.offer.methods.find(({ id }) => id === method)?.description,
          remarks(label.notes),
        ),
      ),
      arrays.components.map(pair),
    ],
  };
}

/**
 * Makes a line through values at consecutive ages or years.
 * @param {string} name
 * @param {number} first the age or year of the first value
 * @param {number[]} values
 * @returns {import("../../charts/plot.js").Layer}
 */
function curve(name, first, values) {
  return { kind: "line", name, color: "series-0", data: values.map((value, i) => [first + i, value]) };
}
