// The card that shows the progress of a release's run, and the jobs that failed or were skipped.
import { linkTo } from "../../lib/address.js";
import { post } from "../../lib/api.js";
import { action } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { counted, whole } from "../../lib/format.js";
import { card, facts } from "../../lib/layout.js";
import { extent, groupBy } from "../../lib/lists.js";
import { progressBar } from "../../lib/progress.js";
import { failure, notice } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { nameOf, releaseName } from "../../lib/words.js";
import { makeCurrent } from "./undo.js";

const LIST_AGAIN_MS = 10_000;

/** @param {Context} context */
export async function runCard(context) {
  const status = h("div", { class: "stack", id: "run" });
  const failed = h("div", { class: "stack" });
  const skippedSummary = h("summary");
  const skippedList = h("div");
  const skipped = h("details", {}, skippedSummary, skippedList);
  const jobsIn = (/** @type {string} */ state) => context.get(`runs/${context.release.id}/jobs`, { state });
  const listSkipped = async () => fill(skippedList, jobTable(context, "Skipped jobs", await jobsIn("skipped")));
  skipped.addEventListener(
    "toggle",
    () => skipped.open && listSkipped().catch((error) => fill(skippedList, failure(error))),
  );

  let listed = { failures: 0, at: 0 };
  const show = async (/** @type {Run} */ run) => {
    fill(status, standing(context, run), run.note && notice("info", run.note), summary(run));
    fill(skippedSummary, `Why ${counted(run.skipped, "job")} ${run.skipped === 1 ? "was" : "were"} skipped`);
    skipped.hidden = run.skipped === 0;
    if (run.failed !== listed.failures && (run.state !== "running" || Date.now() - listed.at > LIST_AGAIN_MS)) {
      listed = { failures: run.failed, at: Date.now() };
      fill(failed, run.failed > 0 && failures(context, await jobsIn("failed")));
    }
  };
  await show(context.run);
  context.onProgress((run) => show(run).catch((error) => fill(failed, failure(error))));
  return card(
    {
      title: "Progress",
      subtitle: `${releaseName(context.release)}. A job is one method or model, for one population, from one year.`,
    },
    status,
    failed,
    skipped,
  );
}

/**
 * @param {Context} context
 * @param {Run} run
 */
function standing(context, run) {
  switch (run.state) {
    case "running":
      return progressBar(run);
    case "withdrawn":
      return notice("caution", h("strong", {}, "Withdrawn. "), "Its remaining jobs will not run.");
    case "held":
      return notice(
        "caution",
        h("strong", {}, "Held. "),
        "It has no forecasts unless it is made current. ",
        run.reason,
      );
    case "set-aside":
      return [
        notice("danger", h("strong", {}, "Set aside. "), run.reason),
        action("Try it again", () => makeCurrent(context, context.release), { id: "try-again" }),
      ];
    default:
      return notice("info", h("strong", {}, "Done. "), h("a", { href: linkTo("population") }, "See the forecasts"));
  }
}

/** @param {Run} run */
function summary(run) {
  return facts([
    { label: "Computed", value: whole(run.computed) },
    { label: "Reused from before", value: whole(run.reused) },
    { label: "Skipped", value: whole(run.skipped) },
    { label: "Failed", value: whole(run.failed) },
    { label: "To do", value: whole(run.pending) },
  ]);
}

/**
 * @param {Context} context
 * @param {Job[]} jobs
 */
function failures(context, jobs) {
  const retry = action("Try them again", async () => {
    for (const job of jobs) await post(`jobs/${job.id}/retry`);
    context.follow();
    return notice("info", "They are queued, and leave this list when they succeed.");
  });
  return [h("h3", {}, "Failed jobs"), jobTable(context, "Failed jobs", jobs), retry];
}

/**
 * Lists jobs with their reasons. Jobs share a row only if they differ in nothing but their origin.
 * @param {Context} context
 * @param {string} title
 * @param {Job[]} jobs
 */
function jobTable({ release }, title, jobs) {
  const names = new Map(release.populations.map(({ code, name }) => [code, name]));
  const groups = groupBy(jobs, (job) =>
    JSON.stringify([job.population, job.subject, job.kind === "SCHEDULES", job.reason]),
  );
  /** @type {import("../../lib/table.js").Column<Job[]>[]} */
  const columns = [
    { label: "Population", value: ([job]) => names.get(job.population) },
    { label: "Method or model", value: ([job]) => nameOf(job.subject) },
    { label: "From", value: (group) => [...new Set(extent(group.map((job) => job.origin)))].join(" to ") },
    { label: "Reason", value: ([job]) => job.reason },
  ];
  const download = csvButton({ release, subject: release.dataset, title, unit: "" }, () => ({
    columns,
    rows: jobs.map((job) => [job]),
  }));
  return [
    dataTable(title, { columns, rows: [...groups.values()] }, { limited: true }),
    h("div", { class: "tools" }, download),
  ];
}
