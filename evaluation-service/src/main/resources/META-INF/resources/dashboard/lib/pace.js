// Limits the rate of requests, so that dragging or typing in a control does not flood the server.

/**
 * Wraps an asynchronous task so that it never runs twice at once. Any calls that arrive during a run cause one more run
 * after it.
 * @param {(outdated: () => boolean) => Promise<void>} work the task, which can ask whether another run is due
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
