// Starts a mixture fit, follows it, and shows its diagnostics and posterior.
import { figure } from "../../charts/figure.js";
import { plot } from "../../charts/plot.js";
import { linkTo } from "../../lib/address.js";
import { post } from "../../lib/api.js";
import { action } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { fixed, percent, whole } from "../../lib/format.js";
import { card, facts } from "../../lib/layout.js";
import { methodPicker } from "../../lib/pickers.js";
import { follow } from "../../lib/progress.js";
import { empty, hasResult, reasonFor, remarks, warnings } from "../../lib/states.js";
import { nameOf } from "../../lib/words.js";

const WALKS = [
  { id: "level", title: "Completed fertility", unit: "Children per woman" },
  { id: "sum", title: "Sum of the two curves' locations", unit: "Years" },
  { id: "gap", title: "Gap between their locations", unit: "Years" },
  { id: "spread1", title: "Spread of the early curve", unit: "Years" },
  { id: "spread2", title: "Spread of the late curve", unit: "Years" },
  { id: "logit_weight", title: "Weight of the early curve", unit: "Logit" },
];

/**
 * @param {Context} context
 * @returns {Promise<import("../models.js").Part>}
 */
export async function mixture(context) {
  const mixtures = context.offer.methods.filter(({ id }) => id.startsWith("mixture-")).map(({ id }) => id);
  const { value: method, element: controls } = methodPicker(context, mixtures);
  const job = (await context.jobs()).find(({ kind, subject }) => kind === "CURRENT" && subject === method);
  /** @type {Fit | undefined} */
  const fit = hasResult(job)
    ? await context.get("parameters", {
        population: context.population.code,
        method,
        name: ["diagnostics.", "posterior."],
      })
    : undefined;
  if (fit) return { controls, content: [warnings([fit.label]), diagnostics(fit), posterior(context, fit)] };

  const body = h("div");
  if (!job)
    fill(
      body,
      invitation(context, method, (id) => fill(body, progress(context, id))),
    );
  else fill(body, job.state === "pending" ? progress(context, job.id) : empty("No fit", reasonFor(context, job)));
  return {
    controls,
    content: card(
      { title: nameOf(method), subtitle: context.offer.methods.find(({ id }) => id === method)?.description },
      body,
    ),
  };
}

/**
 * @param {Context} context
 * @param {string} method
 * @param {(job: string) => void} onStart
 */
function invitation({ release, population }, method, onStart) {
  const start = async () =>
    onStart((await post("jobs", { release: release.id, population: population.code, method })).body.id);
  return empty(
    `It has not been fitted to ${population.name}`,
    "Sampling takes a few minutes, so it runs only on request. You can leave this page meanwhile.",
    action("Start the fit", start, { class: "primary", id: "start" }),
  );
}

/**
 * Shows the progress of a mixture fit.
 * @param {Context} context
 * @param {string} id the id of the fit's job
 */
function progress({ signal, redraw }, id) {
  const bar = h("progress", { "aria-label": "Progress of the fit" });
  const text = h("strong", {}, "Waiting for its turn…");
  follow(`jobs/${id}`, signal, (/** @type {{ state: string, progress: number }} */ job) => {
    if (job.state === "running") {
      bar.value = job.progress;
      fill(text, `Sampling: ${percent(job.progress)}`);
    }
    if (job.state === "ended") redraw();
    return true;
  });
  return h("div", { class: "state" }, text, bar, h("p", {}, "The diagnostics will appear here by themselves."));
}

/** @param {Fit} fit */
function diagnostics({ label, arrays }) {
  const number = (/** @type {string} */ name) => arrays[`diagnostics.${name}`][0][0];
  const passed = number("passed") === 1;
  return card(
    {
      title: "Diagnostics",
      subtitle: "The worst figure of each kind",
      tools: h("span", { class: passed ? "badge" : "badge danger" }, passed ? "passed" : "failed"),
    },
    facts([
      { label: "R-hat", value: fixed(3)(number("rhat")), detail: "should be under 1.05" },
      {
        label: "Effective draws, cohort levels",
        value: whole(number("bulk_ess_levels")),
        detail: "bulk; should be over 400",
      },
      {
        label: "Effective draws, forecast rates",
        value: whole(number("bulk_ess_rates")),
        detail: "bulk; should be over 400",
      },
      {
        label: "Effective draws, all parameters",
        value: whole(number("bulk_ess")),
        detail: `bulk; ${whole(number("tail_ess"))} in the tails`,
      },
      { label: "Divergences", value: whole(number("divergences")), detail: "should be 0" },
    ]),
    remarks(label.notes),
    h(
      "a",
      { href: linkTo("population", { population: label.population, method: label.recipe.id }) },
      "See its forecast",
    ),
  );
}

/**
 * @param {Context} context
 * @param {Fit} fit
 */
function posterior(context, { label, arrays }) {
  const first = arrays["posterior.first_cohort"][0][0];
  const walk = (/** @type {(typeof WALKS)[number]} */ { id, title, unit }) => {
    const [[means], [sds]] = [arrays[`posterior.${id}.mean`], arrays[`posterior.${id}.sd`]];
    const chart = plot({
      x: "Mother's year of birth",
      layers: [
        { kind: "line", name: "Posterior mean", color: "series-0", data: means.map((mean, i) => [first + i, mean]) },
        {
          kind: "band",
          name: "± 2 standard deviations",
          color: "series-0",
          opacity: 0.2,
          data: means.map((mean, i) => [first + i, mean - 2 * sds[i], mean + 2 * sds[i]]),
        },
      ],
    });
    return figure(
      context,
      {
        title,
        unit,
        size: "short",
        labels: [label],
        subject: `${context.population.name}, ${nameOf(label.recipe.id)}`,
      },
      chart,
    );
  };
  return [h("h2", {}, "Parameters by cohort"), h("div", { class: "columns narrow" }, WALKS.map(walk))];
}
