// Draws the frame around every view: the navigation, the release picker, the banners and the citation.
import { address, go, linkTo } from "./lib/address.js";
import { select } from "./lib/controls.js";
import { fill, h, part } from "./lib/dom.js";
import { counted } from "./lib/format.js";
import { progressBar } from "./lib/progress.js";
import { notice } from "./lib/states.js";
import { releaseName, sourceOf } from "./lib/words.js";

/** The datasets that have a release waiting for a confirmation. */
let waiting = new Set(/** @type {string[]} */ ([]));

/** @param {Map<string, { title: string }>} views */
export function showNavigation(views) {
  const links = [...views].map(([id, { title }]) =>
    h("a", { id: `to-${id}`, href: linkTo(id), "aria-current": id === address().view && "page" }, title),
  );
  fill(part("views"), links);
}

/**
 * Returns the address parameters that select a release. A current release is selected by its dataset alone, so that a
 * bookmark follows updates.
 * @param {Release} release
 */
export function choicesFor({ id, dataset, current }) {
  return { dataset, release: current ? undefined : id, population: undefined };
}

/**
 * @param {Release[]} releases
 * @param {Release | undefined} shown
 */
export function showRelease(releases, shown) {
  waiting = new Set(releases.filter(({ held }) => held).map(({ dataset }) => dataset));
  const choices = releases.map((release) => ({
    value: release.id,
    label:
      releaseName(release) +
      (release.withdrawn
        ? ` (${release.id.slice(0, 8)}, withdrawn)`
        : release.current
          ? ""
          : ` (${release.id.slice(0, 8)}, ${release.held ? "held" : "not current"})`),
  }));
  const picker = select("shown-release", choices, shown?.id ?? "", (id) => {
    const next = releases.find((release) => release.id === id);
    // A dataset's later releases keep its populations, so the chosen one is kept unless the new release has fewer.
    const kept = next && shown && next.dataset === shown.dataset && next.populationCount >= shown.populationCount;
    const population = kept ? (address().choices.get("population") ?? undefined) : undefined;
    if (next) go({ ...choicesFor(next), population });
  });
  picker.setAttribute("aria-label", "Release");
  fill(part("release"), releases.length > 0 && picker);
  fill(part("citation"), shown && sourceOf(shown));
}

/**
 * @param {Release} [release]
 * @param {Run} [run]
 */
export function showBanners(release, run) {
  const elsewhere = address().view !== "data";
  const toData = (/** @type {string} */ text) => elsewhere && h("a", { href: linkTo("data") }, text);
  fill(
    part("banners"),
    elsewhere &&
      release &&
      waiting.has(release.dataset) &&
      notice(
        "caution",
        h("strong", {}, "A new release is waiting. "),
        "It looks doubtful, so it is not in use. ",
        toData("Review it"),
      ),
    release?.simulated &&
      notice(
        "caution",
        h("strong", {}, "Simulated data. "),
        "These populations do not exist. ",
        toData("Load real data"),
      ),
    release &&
      !release.current &&
      notice(
        release.withdrawn ? "caution" : "info",
        release.withdrawn ? "This release was withdrawn. " : "This is not the dataset's current release. ",
        h(
          "a",
          { href: linkTo(address().view, { dataset: release.dataset, release: undefined }) },
          "Show the current one",
        ),
      ),
    elsewhere &&
      run?.state === "set-aside" &&
      notice("danger", h("strong", {}, "This release's run was set aside. "), run.reason, " ", toData("See Data")),
    elsewhere && run?.state === "running" && notice("info", progressBar(run)),
    elsewhere &&
      run &&
      run.failed > 0 &&
      notice("caution", `${counted(run.failed, "job")} failed. `, toData("See why")),
  );
}
