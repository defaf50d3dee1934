// Keeps the banners, and a view that waits for results, up with a run that is going on.
import { part } from "./lib/dom.js";
import { follow, jobsEnded } from "./lib/progress.js";
import { showBanners } from "./shell.js";

/** A view that waits is drawn again at most this often. */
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
    // Drawing again would take a slider or an open list from under the reader's hand.
    const inUse = part("view").querySelector("input:active, select:focus:hover");
    // A view with listeners keeps itself up to date.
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
