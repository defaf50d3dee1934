// The card that shows the automatic data sources: the watched folder and the polled URLs.
import { get, post } from "../../lib/api.js";
import { action } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { moment } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { follow } from "../../lib/progress.js";
import { dataTable } from "../../lib/table.js";

const PAUSE_MS = 5000;

/** @type {Record<string, string>} */
const NAMES = { folder: "Watched folder", url: "Polled address", hfd: "Human Fertility Database" };

/** @param {AbortSignal} signal */
export async function sourcesCard(signal) {
  const list = h("div");
  let shown = "";
  const show = (/** @type {Source[]} */ sources) => {
    if (JSON.stringify(sources) !== shown)
      fill(list, sources.length > 0 ? dataTable("Sources", { columns: COLUMNS, rows: sources }) : none());
    shown = JSON.stringify(sources);
    return sources.length > 0;
  };
  if (show(await get("sources", {}, signal))) follow("sources", signal, show, PAUSE_MS);
  return card({ title: "Sources", subtitle: "Where new releases come from with nobody watching" }, list);
}

function none() {
  return h(
    "p",
    { class: "muted" },
    "None is set up. The server's settings under fertcast.sources can name a folder to watch, an address to poll, or your login at the Human Fertility Database.",
  );
}

/** @param {string | null} instant */
const when = (instant) => (instant ? moment(instant) : "–");

/** @param {Source} source */
function standing({ failing, lastCheck, lastError, lastErrorAt }) {
  const badge = h(
    "span",
    { class: failing ? "badge danger" : "badge" },
    failing ? "failing" : lastCheck ? "working" : "not checked yet",
  );
  return [badge, lastError && h("p", {}, h("small", {}, `Last error, ${when(lastErrorAt)}: ${lastError}`))];
}

/** @param {Source} source */
function checkButton({ name }) {
  return action("Check now", () => post(`sources/${name}/check`).then(() => h("small", {}, "Checking…")), {
    id: `check-${name}`,
  });
}

/** @type {import("../../lib/table.js").Column<Source>[]} */
const COLUMNS = [
  { label: "Source", cell: ({ name, address }) => [NAMES[name] ?? name, h("p", {}, h("small", {}, address))] },
  { label: "Status", cell: standing },
  { label: "Last success", cell: (source) => when(source.lastSuccess) },
  {
    label: "Next check",
    cell: (source) => (source.nextCheck ? [when(source.nextCheck), checkButton(source)] : "All the time"),
  },
];
