import { get } from "./api.js";
import { h } from "./dom.js";
import { whole } from "./format.js";

const PAUSE_MS = 1500;

/**
 * Polls an API route until `onAnswer` returns false or the signal is aborted. Polling survives a restart of the server,
 * and pauses while the tab is hidden.
 * @param {string} path
 * @param {AbortSignal} signal
 * @param {(answer: any) => boolean} onAnswer
 * @param {number} [pause] the time between requests, in milliseconds
 */
export async function follow(path, signal, onAnswer, pause = PAUSE_MS) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (signal.aborted) return;
    if (document.hidden) continue;
    try {
      const answer = await get(path, {}, signal);
      if (!onAnswer(answer)) return;
    } catch (error) {
      if (/** @type {{ status?: number }} */ (error).status === 401) return;
    }
  }
}

/** @param {Run} run */
export function jobsEnded(run) {
  return run.computed + run.reused + run.skipped + run.failed;
}

/** @param {Run} run */
export function progressBar(run) {
  const total = jobsEnded(run) + run.pending;
  const text =
    total === 0
      ? "Planning the work…"
      : `Computing: ${whole(jobsEnded(run))} of ${whole(total)} jobs are done. Current forecasts come first, then backtests.`;
  return h("label", {}, text, h("progress", { max: total || undefined, value: total ? jobsEnded(run) : undefined }));
}
