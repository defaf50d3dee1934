// Data in, and what became of them.
import { h } from "../lib/dom.js";
import { heading } from "../lib/layout.js";
import { runCard } from "./data/run.js";
import { releasesCard, changesCard } from "./data/releases.js";
import { sourcesCard } from "./data/sources.js";
import { importCard } from "./data/upload.js";

/** @param {Context} context */
export async function data(context) {
  const [run, sources] = await Promise.all([runCard(context), sourcesCard(context.signal)]);
  return [
    heading("Data", "Each import becomes a release, which is kept for good. Its forecasts follow by themselves."),
    importCard(context.redraw),
    run,
    changesCard(context),
    releasesCard(context),
    sources,
  ];
}

/**
 * What every view shows until there are data.
 * @param {() => void} redraw
 * @param {AbortSignal} signal
 */
export async function firstData(redraw, signal) {
  return h(
    "div",
    { class: "stack" },
    heading("No data yet", "Import fertility rates, and forecasts follow by themselves."),
    importCard(redraw),
    await sourcesCard(signal),
  );
}
