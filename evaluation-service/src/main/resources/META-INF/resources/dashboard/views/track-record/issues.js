// Shows forecasts as they were issued, with the evidence known at the time: the default method's forecast month by
// month, and each version of a projection.
import { Figure } from "../../charts/figure.js";
import { fan, joined, observedLine, pointLine } from "../../charts/layers.js";
import { overlayStyle } from "../../charts/palette.js";
import { plot } from "../../charts/plot.js";
import { linkTo } from "../../lib/address.js";
import { slider } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { fixed, moment, month, percent, signed, whole } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { extent, groupBy } from "../../lib/lists.js";
import { currentSubjects, isProjection, measurePicker, methodPicker } from "../../lib/pickers.js";
import { cautions, empty, labelsOf } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES, nameOf } from "../../lib/words.js";

/** @typedef {import("../models.js").Part} Part */
/** @typedef {{ job: Job, receivedAt: string, rows: ForecastRow[], label: Label | undefined }} Issue */

const YEARS_BEFORE = 12;
const YEARS_AFTER = 15;

/** @param {Context} context */
export function monthly(context) {
  return record(context, context.offer.defaultMethod);
}

/**
 * @param {Context} context
 * @returns {Promise<Part>}
 */
export async function versions(context) {
  const names = currentSubjects(context, await context.jobs()).filter((id) => isProjection(context.offer, id));
  if (names.length === 0) {
    const link = h("a", { href: linkTo("projections") }, "Make a projection");
    const advice = "Once one is saved, each of its versions is kept and scored here.";
    return { content: card({ title: "Projections" }, empty("This population has no projection", advice, link)) };
  }
  const method = methodPicker(context, names);
  const { controls, content } = await record(context, method.value);
  return { controls: [method.element, controls], content };
}

/**
 * Shows the issued forecasts of one method or projection.
 * @param {Context} context
 * @param {string} method the default method's id, or a projection's name
 * @returns {Promise<Part>}
 */
async function record(context, method) {
  const { code: population, firstYear, lastYear } = context.population;
  const { defaultMethod } = context.offer;
  const { value: measure, element: controls } = measurePicker(["tfr", "mab", "births"]);
  const query = { population, measure, issued: true, evidence: "all" };
  // A method's forecasts are cut at a fixed year. A projection's are not, so that all its targets are shown.
  const year = method === defaultMethod ? `${firstYear}-${lastYear + YEARS_AFTER}` : undefined;
  const issuesOf = async (/** @type {string} */ id) =>
    issuesIn(await context.get("forecasts", { ...query, method: id, year }));
  /** @type {[Answer<TotalRow>, Answer<ReportedTotal>, Answer<ScoreRow>, Issue[], Issue[]]} */
  const [totals, reported, scores, issues, plain] = await Promise.all([
    context.get("totals", { population, measure }),
    context.get("observations", { population, totals: true }),
    context.get("scores", { ...query, method, metric: ["mafe", "mfe", "coverage80"] }),
    issuesOf(method),
    method === defaultMethod ? [] : issuesOf(defaultMethod),
  ]);
  if (issues.length === 0) {
    if (context.run.state === "running") context.awaitProgress();
    const advice = "The forecast may still be under way. Births need the numbers of women by age.";
    return { controls, content: card({ title: MEASURES[measure].title }, empty("Nothing has been issued", advice)) };
  }
  const later = reported.rows.filter((row) => row.measure === measure && row.month === null && row.year > lastYear);
  return {
    controls,
    content: [
      cautions(scores.warnings),
      issueFigure(context, measure, { issues, plain, totals: totals.rows, reported: later }),
      scoreCard(
        context,
        method,
        measure,
        scores.rows.filter((row) => row.population === population),
      ),
    ],
  };
}

/**
 * Splits an API answer into one record for each issued forecast.
 * @param {Forecasts} answer
 * @returns {Issue[]} the issued forecasts, oldest first
 */
function issuesIn(answer) {
  const rows = groupBy(answer.rows, (row) => [row.origin, row.data_through, row.version].join());
  const labels = labelsOf(answer);
  const keys = answer.known.map((known) => [known.origin, known.dataThrough, known.version].join());
  return answer.issued
    .map(({ job, receivedAt }) => {
      const key = [job.origin, job.dataThrough, job.version].join();
      // Forecasts with and without evidence can share a key. Each year then has two rows, and the later row is used.
      const own = new Map(rows.get(key)?.map((row) => [row.year, row]));
      return { job, receivedAt, rows: [...own.values()], label: labels[keys.lastIndexOf(key)] };
    })
    .filter((issue) => issue.rows.length > 0)
    .sort((a, b) => a.receivedAt.localeCompare(b.receivedAt) || (a.job.version ?? 0) - (b.job.version ?? 0));
}

/** @param {Issue} issue */
function nameOfIssue({ job: { version, dataThrough, origin } }) {
  const data = dataThrough ? `data through ${month(dataThrough)}` : `rates to ${origin}`;
  return version ? `version ${version}, with ${data}` : `with ${data}`;
}

/**
 * @param {Context} context
 * @param {string} measure
 * @param {{ issues: Issue[], plain: Issue[], totals: TotalRow[], reported: TotalRow[] }} record
 */
function issueFigure(context, measure, { issues, plain, totals, reported }) {
  const { title, unit, x, format } = MEASURES[measure];
  const observed = totals.filter((row) => row.year >= issues[0].job.origin - YEARS_BEFORE);
  const range = extent(issues.flatMap(({ rows }) => rows.flatMap((row) => [row.lo80, row.hi80])));
  const chart = new Figure(context, { title, unit, size: "tall", leading: true });
  const draw = (/** @type {number} */ index) => {
    const issue = issues[index];
    const companion = plain.findLast((other) => other.receivedAt <= issue.receivedAt);
    const ahead = [
      ...fan(nameOf(issue.job.subject), issue.rows),
      ...(companion
        ? [pointLine(`${nameOf(companion.job.subject)}, no targets`, companion.rows, overlayStyle(0))]
        : []),
      ...issues
        .filter((other) => other !== issue)
        .map((other) =>
          pointLine(`Issued ${nameOfIssue(other)}`, other.rows, { color: "faint", group: "Other issues" }),
        ),
    ];
    const layers = [
      observedLine(observed),
      pointLine(
        "Reported totals",
        reported.map(({ year, value }) => ({ year, point: value })),
        { kind: "points", color: "ink" },
      ),
      ...joined(observed, ahead),
    ];
    chart.show(plot({ x, layers, format, range }), {
      title: `${title}: as issued ${issue.job.version ? "in " : ""}${nameOfIssue(issue)}`,
      footnote: `From the release of ${moment(issue.receivedAt)}.`,
      labels: issue.label ? [issue.label] : [],
    });
  };
  const last = issues.length - 1;
  draw(last);
  const counter = (/** @type {number} */ index) => `${index + 1} of ${issues.length}`;
  const values = issues.map((_, index) => index);
  if (last > 0)
    chart.with(
      slider({ id: "issue", label: "Issue", values, value: last, format: counter, onInput: draw, onChange: draw }),
    );
  return chart.element;
}

/**
 * @param {Context} context
 * @param {string} method
 * @param {string} measure
 * @param {ScoreRow[]} scores
 */
function scoreCard({ release, population, offer }, method, measure, scores) {
  const { unit, digits } = MEASURES[measure];
  const title = "How they fared";
  if (scores.length === 0) {
    const advice = "They are scored when a later release brings rates by age for years whose total they did not know.";
    return card({ title }, empty("None has met its outcome yet", advice));
  }
  /** @type {(label: string, of: string, metric: string, format: import("../../lib/format.js").Format) => import("../../lib/table.js").Column<ScoreRow[]>} */
  const column = (label, of, metric, format) => ({
    label,
    format,
    value: (line) => line.find((row) => row.method === of && row.metric === metric)?.value,
  });
  const projected = method !== offer.defaultMethod;
  /** @type {import("../../lib/table.js").Table<ScoreRow[]>} */
  const table = {
    rows: [...groupBy(scores, (row) => `${row.version} ${row.months_ahead}`).values()].sort(
      ([a], [b]) => (a.version ?? 0) - (b.version ?? 0) || (a.months_ahead ?? 0) - (b.months_ahead ?? 0),
    ),
    columns: [
      ...(projected ? [{ label: "Version", value: (/** @type {ScoreRow[]} */ [row]) => row.version }] : []),
      { label: "Months ahead", value: ([row]) => row.months_ahead },
      column("Mean absolute error", method, "mafe", fixed(digits)),
      ...(projected ? [column("Without the targets", offer.defaultMethod, "mafe", fixed(digits))] : []),
      { ...column("Bias", method, "mfe", signed(digits)), only: "wide" },
      column("80% band held", method, "coverage80", percent),
      { label: "Cases", value: ([row]) => row.n, format: whole },
    ],
  };
  return card(
    {
      title,
      subtitle: `${unit}. Months count from the last one known to the end of the year forecast. Bias is observed less forecast.`,
      tools: csvButton({ release, subject: `${population.name} ${method}`, title, unit }, () => table),
    },
    dataTable(title, table),
  );
}
