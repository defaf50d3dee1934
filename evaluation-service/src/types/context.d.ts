/** The data and functions that every view receives when it is drawn. */
interface Context {
  releases: Release[];
  release: Release;
  population: Entry;
  offer: Offer;
  /** Every population by its code; empty if the release has no hierarchy. */
  places: Map<string, Place>;
  /** The state of the release's run at the time when the view was requested. */
  run: Run;
  /** The signal that is aborted when the user leaves the view. */
  signal: AbortSignal;
  /** Sends a GET request to the API for the release that is shown. */
  get(path: string, query?: Record<string, string | number | boolean | string[] | undefined>): Promise<any>;
  /** Sends a GET request for something that belongs to the dataset as a whole, such as its projections. */
  ofDataset: Context["get"];
  /** Fetches the chosen population's jobs in the release's run. */
  jobs(): Promise<Job[]>;
  redraw(): void;
  /** Asks for the view to be drawn again when the run has produced more results. */
  awaitProgress(): void;
  onProgress(listener: (run: Run) => void): void;
  /** Keeps polling the run until the user leaves the view, even if the run has finished. */
  follow(): void;
}
