// The Projections view, where the user tries out targets on the default forecast, compares the results and saves them.
import { address, chosen, go, note } from "../lib/address.js";
import { post } from "../lib/api.js";
import { field, select } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { card, heading } from "../lib/layout.js";
import { oneAtATime } from "../lib/pace.js";
import { overlayPicker, populationPicker } from "../lib/pickers.js";
import { empty, failure, notice, reasonFor, remarks } from "../lib/states.js";
import { comparisonCard } from "./projections/comparison.js";
import { Draft, INDICATORS } from "./projections/draft.js";
import { targetFields } from "./projections/fields.js";
import { projectionFigures } from "./projections/figures.js";
import { savedCard, versionsCard } from "./projections/saved.js";
import { saveForm } from "./projections/saving.js";

const MEASURES = [...INDICATORS, "births"];
const NO_DRAFT = { targets: undefined, path: undefined, over: undefined };

/** @param {Context} context */
export async function projections(context) {
  const { code: population, name } = context.population;
  /** @type {[Projection[], Answer<TotalRow>, Forecasts]} */
  const [all, totals, plain] = await Promise.all([
    context.ofDataset("projections"),
    context.get("totals", { population }),
    context.get("forecasts", { population, measure: MEASURES }),
  ]);
  const own = all.filter((saved) => saved.population === population).map((saved) => saved.name);
  const opened = chosen("projection", ["", ...own]);
  const choices = [{ value: "", label: "A new one" }, ...own.map((value) => ({ value, label: value }))];
  const head = heading(
    `Projections: ${name}`,
    "Set targets for the years ahead. The whole forecast follows them, with its bands, and says how plausible each is.",
    populationPicker(context),
    own.length > 0 &&
      field(
        "Projection",
        select("projection", choices, opened, (projection) => go({ projection, ...NO_DRAFT })),
      ),
  );
  if (plain.rows.length === 0) {
    const reason = empty("The default forecast, which targets move, is not there", reasonFor(context, plain.jobs[0]));
    return [head, card({ title: "Targets" }, reason), savedCard(context, all)];
  }

  const overlay = overlayPicker(context, "Compare with", own);
  /** @type {[Projection | undefined, ...Forecasts[]]} */
  const [saved, ...rivals] = await Promise.all([
    opened ? context.ofDataset(`projections/${encodeURIComponent(opened)}`) : undefined,
    ...overlay.values.map((method) => context.get("forecasts", { population, method, measure: MEASURES })),
  ]);
  // Registering an empty listener stops the view from being redrawn when the run ends, which would interrupt editing.
  if (rivals.every((rival) => rival.rows.length > 0)) context.onProgress(() => {});
  else context.awaitProgress();

  const draft = new Draft(plain, address().choices, saved);
  const fields = targetFields(draft);
  const figures = projectionFigures(context, draft, { totals: totals.rows, plain, rivals });
  const comparison = comparisonCard(context, draft, plain, rivals);
  const refusal = h("div", { class: "stack", id: "refusal" });
  const notes = h("div");
  const update = oneAtATime(async () => {
    /** @type {ProjectionPreview | undefined} */
    let preview;
    try {
      preview = await previewOf(context, draft);
      const warning = preview?.forecasts[0].warning;
      fill(refusal, warning && notice("caution", warning));
    } catch (error) {
      fill(refusal, failure(error));
    }
    fields.explain(preview?.targets);
    figures.show(preview);
    comparison.show(preview);
    const sentences = preview?.forecasts[0].notes ?? [];
    fill(notes, sentences.length > 0 && h("details", {}, h("summary", {}, "How it was made"), remarks(sentences)));
  });
  draft.onChange(() => {
    if (!draft.dragged)
      note(draft.isSaved() ? NO_DRAFT : { targets: draft.encode(), path: draft.path, over: draft.seen });
    update();
  });
  await update();

  return [
    head,
    h(
      "div",
      { class: "beside wide" },
      h(
        "div",
        { class: "stack" },
        card(
          { title: "Targets", subtitle: "Click in a chart's future to set one, and drag it. Or type it here." },
          fields.element,
          refusal,
        ),
        saveForm(context, draft, all),
      ),
      h("div", { class: "stack" }, figures.first, overlay.element, figures.others, comparison.element, notes),
    ),
    saved && versionsCard(saved),
    savedCard(context, all),
  ];
}

/**
 * Asks the server for the projection under the draft's targets.
 * @param {Context} context
 * @param {Draft} draft
 * @returns {Promise<ProjectionPreview | undefined>} undefined if the draft has no targets
 */
async function previewOf({ release, population }, draft) {
  if (draft.targets.length === 0) return undefined;
  const body = { name: "Draft", population: population.code, path: draft.path, targets: draft.toJson() };
  // Completed fertility is slowest to compute, so it is left out while a target of another indicator is being dragged.
  const measures = MEASURES.filter((measure) => measure !== "cfr" || (draft.dragged?.indicator ?? "cfr") === "cfr");
  return (await post(`previews/projection?release=${release.id}&contradicted=drop&measure=${measures}`, body)).body;
}
