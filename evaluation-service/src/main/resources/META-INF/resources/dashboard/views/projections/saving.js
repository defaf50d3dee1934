// The form that saves the draft projection under a name, and prints the report of a saved projection.
import { linkTo, visit } from "../../lib/address.js";
import { ApiError, post } from "../../lib/api.js";
import { action, field, textInput } from "../../lib/controls.js";
import { confirmed } from "../../lib/dialog.js";
import { fill, h } from "../../lib/dom.js";
import { fileName, saveJson } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { pause } from "../../lib/pace.js";
import { reportButtons } from "../../lib/report.js";
import { notice } from "../../lib/states.js";

const PAUSE_MS = 400;
const MOST_TRIES = 50;

/**
 * The names and reasons that were typed but not yet saved. They are kept here to survive a redrawing of the view.
 * @type {Map<string, { name: string, reason: string }>}
 */
const typed = new Map();

/**
 * @param {Context} context
 * @param {import("./draft.js").Draft} draft
 * @param {Projection[]} all all the dataset's saved projections
 */
export function saveForm(context, draft, all) {
  const { release, population } = context;
  const { saved } = draft;
  const key = JSON.stringify([release.dataset, population.code, saved?.name]);
  const words = typed.get(key) ?? { name: saved?.name ?? "", reason: "" };
  typed.set(key, words);
  const definition = () => ({ ...words, population: population.code, path: draft.path, targets: draft.toJson() });

  const hint = h("small", { id: "name-hint" });
  const printing = h("div", { class: "row top" });
  const refresh = () => {
    const shown = draft.savedVersion();
    fill(
      hint,
      hintFor(
        all.find((one) => one.name === words.name.trim()),
        population,
      ),
    );
    fill(
      printing,
      shown
        ? [
            reportButtons(context, shown.name, shown.version),
            draft.isSaved() &&
              h(
                "a",
                { href: linkTo("population", { population: population.code, method: shown.name }) },
                "See it by age, and export it",
              ),
          ]
        : h("small", {}, "Save these targets to print their report."),
    );
  };
  const name = textInput({ id: "name", value: words.name, maxlength: 80, "aria-describedby": hint.id }, (text) => {
    words.name = text;
    refresh();
  });
  const reason = h(
    "textarea",
    { id: "reason", rows: 3, placeholder: "Why these targets, and who chose them" },
    words.reason,
  );
  reason.addEventListener("input", () => (words.reason = reason.value));
  draft.onChange(refresh);
  refresh();

  const save = async () => {
    const seen = saved?.name === words.name.trim() ? draft.seen : 0;
    const body = await saveOver(`projections?dataset=${release.dataset}`, seen, definition());
    if (!body) return;
    typed.delete(key);
    await computed(context, body);
    if (!context.signal.aborted)
      visit(linkTo("projections", { population: population.code, projection: body.name }), context.redraw);
  };
  const keep = async () =>
    saveJson(fileName({ release, subject: words.name, title: "projection", unit: "" }, "json"), {
      ...definition(),
      name: words.name || "projection",
      reason: words.reason || (draft.savedVersion()?.reason ?? ""),
    });
  return card(
    { title: "Save", subtitle: saved && `Version ${saved.version} of ${saved.name} is saved.` },
    release.current
      ? [field("Name", name), hint, field("Reason", reason)]
      : notice("info", "A projection is saved on the dataset's current release."),
    h(
      "div",
      { class: "row top" },
      release.current && action("Save", save, { id: "save", class: "primary" }),
      action("Download as JSON", keep, { id: "keep" }),
    ),
    printing,
  );
}

/**
 * Saves a projection, and asks first if that would replace a version other than the one that the user has seen.
 * @param {string} route
 * @param {number} seen the version that the user opened, or 0 for none
 * @param {object} definition
 * @returns {Promise<Projection | undefined>} undefined if the user declined
 */
async function saveOver(route, seen, definition) {
  try {
    return (await post(`${route}&over=${seen}`, definition)).body;
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 409) throw error;
    const sure = await confirmed(
      { title: "Save over another version?", yes: "Save mine as the newest", grave: true },
      h("p", {}, `${error.message} It stays among the versions, but only the newest is redone on later releases.`),
    );
    return sure ? (await post(route, definition)).body : undefined;
  }
}

/**
 * @param {Projection | undefined} namesake
 * @param {Entry} population
 */
function hintFor(namesake, population) {
  if (!namesake) return "A new name starts a new projection.";
  return namesake.population === population.code
    ? `Saving a change makes version ${namesake.version + 1}.`
    : `This name belongs to a projection of ${namesake.population}. Choose another.`;
}

/**
 * Waits a limited time until a newly saved projection is computed, so that its report can be requested at once.
 * @param {Context} context
 * @param {Projection} saved
 */
async function computed(context, { name, population, version }) {
  for (let tries = 0; tries < MOST_TRIES && !context.signal.aborted; tries++) {
    const jobs = await context.jobs().catch((error) => (error instanceof ApiError ? [] : Promise.reject(error)));
    const own = jobs.find((job) => job.population === population && job.subject === name && job.version === version);
    if (own && own.state !== "pending") return;
    await pause(PAUSE_MS);
  }
}
