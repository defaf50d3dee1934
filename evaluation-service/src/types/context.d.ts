/** What a view is given. */
interface Context {
  releases: Release[];
  release: Release;
  population: Entry;
  offer: Offer;
  /** Every population by its code; empty if the release has no hierarchy. */
  places: Map<string, Place>;
  /** As it stood when the view was asked for. */
  run: Run;
  /** Given when the reader leaves the view. */
  signal: AbortSignal;
  /** Asks the API about this release. */
  get(path: string, query?: Record<string, string | number | boolean | string[] | undefined>): Promise<any>;
  /** Asks for what belongs to the dataset, and to no one release. */
  ofDataset: Context["get"];
  /** The population's jobs. */
  jobs(): Promise<Job[]>;
  redraw(): void;
  /** Has the view drawn again when more results have come. */
  awaitProgress(): void;
  onProgress(listener: (run: Run) => void): void;
  /** Follows the run until the view is left, though it was done. */
  follow(): void;
}
