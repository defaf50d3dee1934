// The Data view, where the user imports data and sees the releases and runs that result.
import { h } from "../lib/dom.js";
import { heading } from "../lib/layout.js";
import { later } from "../lib/states.js";
import { lastOutcome } from "./data/outcome.js";
import { historyCard } from "./data/history.js";
import { runCard } from "./data/run.js";
import { releasesCard, changesCard } from "./data/releases.js";
import { sourcesCard } from "./data/sources.js";
import { supplementsCard } from "./data/supplements.js";
import { importCard } from "./data/upload.js";

/** @param {Context} context */
export async function data(context) {
  const [run, sources] = await Promise.all([runCard(context), sourcesCard(context.signal)]);
  return [
    heading("Data", "Each import becomes a release, whose forecasts follow by themselves. A mistake can be withdrawn."),
    lastOutcome(),
    importCard(context.redraw, context.releases),
    run,
    supplementsCard(context),
    changesCard(context),
    releasesCard(context),
    later(historyCard(context)),
    sources,
  ];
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
