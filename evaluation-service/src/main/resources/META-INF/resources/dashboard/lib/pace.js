// Keeps a hand on a control from flooding the server.

/**
 * Calls that come while the work runs are answered by one more run.
 * @param {(outdated: () => boolean) => Promise<void>} work it can ask whether another run is due
 */
export function oneAtATime(work) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await work(() => wanted);
      }
    } finally {
      running = false;
    }
  };
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
