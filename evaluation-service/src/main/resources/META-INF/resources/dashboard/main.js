// The dashboard's entry point. It draws the view that the address names, and updates it as the release's run goes on.
import { address, linkTo } from "./lib/address.js";
import { get } from "./lib/api.js";
import { button } from "./lib/controls.js";
import { fill, h, part } from "./lib/dom.js";
import { contentsOf, firstPopulation } from "./lib/contents.js";
import { follow } from "./lib/progress.js";
import { empty, messageOf } from "./lib/states.js";
import { showBanners, showNavigation, showRelease } from "./shell.js";
import { accuracy } from "./views/accuracy.js";
import { data, firstData } from "./views/data.js";
import { models } from "./views/models.js";
import { overview } from "./views/overview.js";
import { population } from "./views/population.js";
import { projections } from "./views/projections.js";
import { regions } from "./views/regions.js";
import { scenarios } from "./views/scenarios.js";
import { trackRecord } from "./views/track-record.js";
import { watch } from "./watch.js";

/** @typedef {import("./lib/dom.js").Child} Child */

/** @type {Map<string, { title: string, draw: (context: Context) => Promise<Child> }>} */
const VIEWS = new Map([
  ["population", { title: "Population", draw: population }],
  ["overview", { title: "Overview", draw: overview }],
  ["regions", { title: "Regions", draw: regions }],
  ["projections", { title: "Projections", draw: projections }],
  ["track-record", { title: "Track record", draw: trackRecord }],
  ["accuracy", { title: "Accuracy", draw: accuracy }],
  ["models", { title: "Models", draw: models }],
  ["scenarios", { title: "Scenarios", draw: scenarios }],
  ["data", { title: "Data", draw: data }],
]);

/** The intervals in milliseconds at which the server is polled for a first release, and for a newer release. */
const FIRST_RELEASE_MS = 3000;
const NEW_RELEASE_MS = 30_000;

const RELEASES = "releases?brief=true";

const main = part("view");
let drawing = new AbortController();

/** Draws the view that the address names, and dims the old view until the new one is ready. */
function navigate() {
  main.setAttribute("aria-busy", "true");
  draw();
}

async function draw() {
  drawing.abort();
  drawing = new AbortController();
  const { signal } = drawing;
  const { view } = address();
  showNavigation(VIEWS);
  const content = await contentOf(view, signal).catch((error) =>
    h("div", { role: "alert" }, empty("This view could not be shown", messageOf(error), button("Try again", navigate))),
  );
  if (signal.aborted) return;
  fill(main, content);
  if (main.dataset.view !== view) scrollTo(0, 0);
  main.dataset.view = view;
  main.removeAttribute("aria-busy");
  document.title = [...new Set([main.querySelector("h1")?.textContent, VIEWS.get(view)?.title, "Fertcast"])]
    .filter(Boolean)
    .join(" · ");
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<Child>}
 */
async function contentOf(id, signal) {
  /** @type {[Release[], Offer]} */
  const [releases, offer] = await Promise.all([get(RELEASES, {}, signal), get("methods", {}, signal)]);
  const listed = releaseMeant(releases);
  const view = VIEWS.get(id);
  showRelease(releases, listed);
  const onReleases = (/** @type {Release[]} */ later) => {
    if (releaseMeant(later)?.id !== listed?.id || heldIds(later) !== heldIds(releases)) draw();
    return true;
  };
  follow(RELEASES, signal, onReleases, listed ? NEW_RELEASE_MS : FIRST_RELEASE_MS);
  if (!listed) showBanners();
  if (releases.length === 0) return firstData(draw, signal);
  if (!view) return lost("There is no such view");
  if (!listed) return lost("There is no such dataset or release");

  // The run is fetched first, because its route waits for a release that has only just been imported.
  /** @type {Run} */
  const run = await get(`runs/${listed.id}`, {}, signal);
  showBanners(listed, run);
  const { release, places } = await contentsOf(listed, id !== "data", signal);
  const code = address().choices.get("population");
  const population = code ? release.populations.find((entry) => entry.code === code) : firstPopulation(release, places);
  if (!population) return lost(`This release has no population “${code}”`);

  return view.draw({
    releases,
    release,
    population,
    offer,
    places,
    run,
    signal,
    get: (path, query) => get(path, { release: release.id, ...query }, signal),
    ofDataset: (path, query) => get(path, { dataset: release.dataset, ...query }, signal),
    jobs: () => get(`runs/${release.id}/jobs`, { population: population.code }, signal),
    redraw: draw,
    ...watch(release, run, signal, draw),
  });
}

/**
 * Returns the release that the address names. The default is the newest current release, with real data preferred to
 * simulated data. If all releases are withdrawn, it is the newest of them.
 * @param {Release[]} releases all releases, newest first
 */
function releaseMeant(releases) {
  const { choices } = address();
  if (choices.has("release")) return releases.find(({ id }) => id === choices.get("release"));
  const meant = releases.filter(({ dataset }) => dataset === (choices.get("dataset") ?? dataset));
  const current = meant.filter((release) => release.current);
  return current.find((release) => !release.simulated) ?? current[0] ?? meant.at(0);
}

/** @param {Release[]} releases */
function heldIds(releases) {
  return releases.flatMap(({ id, held }) => (held ? id : [])).join();
}

/** @param {string} title */
function lost(title) {
  const href = linkTo("overview", { dataset: undefined, release: undefined, population: undefined });
  return empty(
    title,
    "The address may be mistyped, or come from another server.",
    h("a", { href }, "Go to the overview"),
  );
}

part("skip").addEventListener("click", () => main.focus());
addEventListener("hashchange", navigate);
navigate();
