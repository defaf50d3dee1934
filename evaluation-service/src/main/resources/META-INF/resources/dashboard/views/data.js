// The Data view, where the user imports data and sees the releases and runs that result.
import { address } from "../lib/address.js";
import { contentsOf, firstPopulation } from "../lib/contents.js";
import { fill, h } from "../lib/dom.js";
import { heading } from "../lib/layout.js";
import { later } from "../lib/states.js";
import { lastOutcome } from "./data/outcome.js";
import { heldCards } from "./data/held.js";
import { historyCard } from "./data/history.js";
import { populationsCard } from "./data/populations.js";
import { mappingsCard } from "./data/remembered.js";
import { runCard } from "./data/run.js";
import { releasesCard, changesCard } from "./data/releases.js";
import { sourcesCard } from "./data/sources.js";
import { supplementsCard } from "./data/supplements.js";
import { importCard } from "./data/upload.js";
import { movementCard } from "./population/movement.js";

/** @param {Context} context */
export async function data(context) {
  const [run, sources] = await Promise.all([runCard(context), sourcesCard(context.signal)]);
  return [
    heading("Data", "Each import becomes a release, whose forecasts follow by themselves. A mistake can be withdrawn."),
    lastOutcome(),
    heldCards(context),
    importCard(context.redraw, context.releases, context.release),
    run,
    supplementsCard(context),
    changesCard(context),
    moved(context),
    releasesCard(context),
    populationsCard(context),
    later(mappingsCard(context)),
    later(historyCard(context)),
    sources,
  ];
}

/**
 * Shows how the release moved the forecast of the chosen population, or else of the top whole, as soon as its run is done.
 * @param {Context} context
 */
function moved(context) {
  const holder = h("div", { id: "moved", hidden: true });
  let asked = false;
  const load = async () => {
    const { release, places } = await contentsOf(context.release, true, context.signal);
    const top = address().choices.has("population") ? undefined : firstPopulation(release, places);
    return movementCard({ ...context, population: top ?? context.population }, { method: context.offer.defaultMethod });
  };
  const show = async (/** @type {Run} */ run) => {
    if (asked || run.state !== "done") return;
    asked = true;
    // The population's own view reports a failure to load this card.
    const content = await load().catch(() => null);
    fill(holder, content);
    holder.hidden = !content;
  };
  show(context.run);
  context.onProgress(show);
  return holder;
}

/**
 * Draws the import page that replaces every view until the system has data.
 * @param {() => void} redraw
 * @param {AbortSignal} signal
 */
export async function firstData(redraw, signal) {
  return h(
    "div",
    { class: "stack" },
    heading("No data yet", "Import fertility rates, and forecasts follow by themselves."),
    lastOutcome(),
    importCard(redraw, []),
    await sourcesCard(signal),
  );
}
