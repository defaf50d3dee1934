// The card for a dataset's supplements: totals, the user's projected women, a hierarchy, changes of territory and
// outside forecasts.
import { post } from "../../lib/api.js";
import { action, field, fileButton } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { counted, month } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { failure } from "../../lib/states.js";
import { choicesFor } from "../../shell.js";
import { announce } from "./outcome.js";
import { formOf, propose } from "./statement.js";
import { beginImport } from "./upload.js";

/** @param {Context} context */
export function supplementsCard({ release, redraw }) {
  const { dataset, supplements } = release;
  /** @type {(name: string, what: string, values: (File | string)[]) => Promise<void>} */
  const send = (name, what, values) => {
    const named = values.map((value) => (typeof value === "string" ? value : value.name)).join(", ");
    const effect = `${named} becomes ${what} of “${dataset}”, in a new release. Its forecasts are made again.`;
    return propose(formOf(dataset, name, values), { title: "Add this to the dataset?", yes: "Import", effect }, redraw);
  };
  const sendOutside = async (/** @type {File[]} */ files) => {
    /** @type {{ body: { forecasts: number, sources: string[], notices: string[] } }} */
    const { body } = await post("outside-forecasts", formOf(dataset, "file", files));
    const message = `Imported ${counted(body.forecasts, "outside forecast")}, from ${body.sources.join(", ")}.`;
    announce(message, body.notices, choicesFor(release), redraw);
  };
  const whole = h("input", { type: "text", id: "whole" });
  const nameWhole = async () => {
    if (!whole.value.trim()) throw new Error("Type the name of the whole first.");
    await send("whole", "the sum of all other populations", [whole.value]);
  };
  /** @type {(name: string, label: string, example: string, what: string) => HTMLElement} */
  const statement = (name, label, example, what) => {
    const input = h("input", { type: "text", id: name, placeholder: example });
    const add = async () => {
      if (!input.value.trim()) throw new Error(`Type it first, as ${example}.`);
      await send(name, what, [input.value]);
    };
    return h("div", { class: "row" }, field(label, input), action("Add", add, { id: `add-${name}` }));
  };
  const newest = supplements.totals
    .map(({ through }) => through)
    .sort()
    .at(-1);

  return card(
    { title: `Add to “${dataset}”`, subtitle: "None of these replaces its rates by age." },
    h(
      "div",
      { class: "columns" },
      kind(
        "Monthly or yearly totals",
        newest && `For ${counted(supplements.totals.length, "population")}, at the latest through ${month(newest)}.`,
        "Births or total fertility without ages, such as HFD's STFF file. The forecast then starts from today.",
        chooser("totals", async (files) => beginImport(files, dataset)),
      ),
      kind(
        "Your own future women",
        supplements.women.length > 0 && `For ${counted(supplements.women.length, "population")}.`,
        "Women by population, year and age, from your population projection. Births then use them.",
        chooser("women", (files) => send("women", "the future women", files)),
      ),
      kind(
        "Regions",
        supplements.parts > 0 && `It has ${counted(supplements.parts, "part")}.`,
        "A table with the columns population and parent, and merged_into for mergers; or just the name of the whole that all populations add up to.",
        [
          chooser("regions", (files) => send("regions", "the hierarchy", files)),
          h("div", { class: "row" }, field("Name of the whole", whole), action("Set", nameWhole, { id: "set-whole" })),
        ],
      ),
      kind(
        "Changes of territory",
        false,
        "A step at a break is no trend and no migration. Plain steps and mergers are found unaided; PLACE:none denies one.",
        [
          statement("break", "Break", "PLACE:YEAR", "a break"),
          statement("rename", "Rename", "OLD=NEW", "a rename"),
          changesOf(supplements),
        ],
      ),
      kind(
        "Outside forecasts",
        false,
        "A table with source, population, issued, year and tfr, and optionally lo80, hi80, lo95 and hi95.",
        chooser("outside", sendOutside),
      ),
    ),
  );
}

/**
 * Lists the renames, mergers and breaks that a release holds. A long list starts folded.
 * @param {Release["supplements"]} supplements
 */
function changesOf({ changes, breaks }) {
  const verbs = {
    renamed: "is now called",
    merged: "was merged into",
    absorbed: "was absorbed by",
    dissolved: "was dissolved",
    founded: "was founded",
  };
  const lines = [
    ...changes.map(({ place, kind, successor, year, found }) =>
      [place, verbs[kind], successor, year && `in ${year}`, found && "(found unaided)"].filter(Boolean).join(" "),
    ),
    ...breaks.map((one) => `Break ${one}`),
  ];
  return (
    lines.length > 0 &&
    h(
      "details",
      { id: "territory", open: lines.length <= 6 },
      h("summary", {}, `It has ${counted(lines.length, "change")}`),
      h("ul", {}, ...lines.map((line) => h("li", {}, line))),
    )
  );
}

/**
 * Makes the card's section for one kind of supplement.
 * @param {string} title
 * @param {string | false | undefined} held a summary of what the release holds of this supplement
 * @param {string} explanation
 * @param {import("../../lib/dom.js").Child} controls
 */
function kind(title, held, explanation, controls) {
  return h(
    "div",
    { class: "stack close", role: "group", "aria-label": title },
    h("h3", {}, title),
    h("p", {}, held && `${held} `, h("span", { class: "muted" }, explanation)),
    controls,
  );
}

/**
 * @param {string} id
 * @param {(files: File[]) => Promise<void>} work
 */
function chooser(id, work) {
  const status = h("div", { role: "status" });
  const onFiles = async (/** @type {File[]} */ files) => {
    fill(status, h("progress"));
    fill(status, (await work(files).catch(failure)) ?? null);
  };
  return h("div", { class: "action" }, fileButton(`${id}-files`, "Choose a file", onFiles), status);
}
