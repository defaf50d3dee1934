// Polls a run that is in progress, and updates the banners and any view that is waiting for its results.
import { part } from "./lib/dom.js";
import { follow, jobsEnded } from "./lib/progress.js";
import { showBanners } from "./shell.js";

/** The shortest time in milliseconds between two redrawings of a view that is waiting for results. */
const REDRAW_MS = 5000;

/**
 * @param {Release} release
 * @param {Run} start
 * @param {AbortSignal} signal
 * @param {() => void} redraw
 * @returns {Pick<Context, "awaitProgress" | "onProgress" | "follow">}
 */
export function watch(release, start, signal, redraw) {
  const began = Date.now();
  /** @type {((run: Run) => void)[]} */
  const listeners = [];
  let waiting = false;
  let following = false;
  let pastTheEnd = false;

  const onRun = (/** @type {Run} */ run) => {
    showBanners(release, run);
    listeners.forEach((listener) => listener(run));
    const moved = jobsEnded(run) !== jobsEnded(start) && Date.now() - began > REDRAW_MS;
    // The view is not redrawn while the user is dragging a slider or has a drop-down list open.
    const inUse = part("view").querySelector("input:active, select:focus:hover");
    // A view that has registered listeners updates itself, so it is not redrawn when the run ends.
    if (run.state !== "running" ? listeners.length === 0 : waiting && moved && !inUse) redraw();
    following = pastTheEnd || run.state === "running";
    return following;
  };
  const begin = () => {
    if (!following) follow(`runs/${release.id}`, signal, onRun);
    following = true;
  };
  if (start.state === "running") begin();
  return {
    awaitProgress() {
      waiting = true;
      begin();
    },
    onProgress: (listener) => listeners.push(listener),
    follow() {
      pastTheEnd = true;
      begin();
    },
  };
}
