// Loads and searches a release's populations and their hierarchy.
import { get } from "./api.js";
import { alphabetical } from "./format.js";

/**
 * Caches the last release's populations and hierarchy. They never change, and can be too large to fetch for each view.
 * @type {{ key: string, full: Release, places?: Map<string, Place> } | undefined}
 */
let kept;

/** @type {WeakMap<Entry[], Entry[]>} */
const inOrder = new WeakMap();

/**
 * Returns a release with all its populations, and its hierarchy, from the cache if possible.
 * @param {Release} listed the release's entry in the brief list of releases
 * @param {boolean} withPlaces whether the hierarchy is needed
 * @param {AbortSignal} signal
 * @returns {Promise<Pick<Context, "release" | "places">>}
 */
export async function contentsOf({ id, receivedAt, current, withdrawn }, withPlaces, signal) {
  const key = `${id} ${receivedAt}`;
  const own = kept?.key === key ? kept : { key, full: await get(`releases/${id}`, {}, signal), places: undefined };
  kept = own;
  if (withPlaces && !own.places && own.full.supplements.parts > 0) {
    /** @type {Answer<Place>} */
    const { rows } = await get("hierarchy", { release: id }, signal);
    rows.sort((a, b) => alphabetical(a.name, b.name));
    own.places = new Map(rows.map((place) => [place.population, place]));
  }
  return { release: { ...own.full, current, withdrawn }, places: own.places ?? new Map() };
}

/** @param {Entry[]} populations */
export function byName(populations) {
  const sorted = inOrder.get(populations) ?? populations.toSorted((a, b) => alphabetical(a.name, b.name));
  inOrder.set(populations, sorted);
  return sorted;
}

/**
 * Returns the population to show by default: the top of the hierarchy, or else the first population by name.
 * @param {Release} release
 * @param {Map<string, Place>} places
 */
export function firstPopulation({ populations }, places) {
  const top = [...places.values()].find((place) => place.parent === null && place.parts > 0);
  return populations.find(({ code }) => code === top?.population) ?? byName(populations).at(0);
}

/**
 * Returns the wholes that a population is part of, from the top down.
 * @param {Map<string, Place>} places
 * @param {string} code
 * @returns {Place[]}
 */
export function wholesOf(places, code) {
  const parent = places.get(places.get(code)?.parent ?? "");
  return parent ? [...wholesOf(places, parent.population), parent] : [];
}

/** @param {Release} release */
export function latestYear({ populations }) {
  return populations.reduce((latest, { lastYear }) => Math.max(latest, lastYear), 0);
}

/**
 * Fetches other people's forecasts of the population. The server knows only the populations of the dataset's current
 * release, so a 404 for an older release gives an empty list.
 * @param {Context} context
 * @returns {Promise<OutsideForecast[]>}
 */
export function outsideForecasts({ ofDataset, population, release }) {
  return ofDataset("outside-forecasts", { population: population.code }).catch((error) =>
    error.status === 404 && !release.current ? [] : Promise.reject(error),
  );
}
