// The import card, where files are dropped, previewed and then confirmed. Nothing is stored before the confirmation.
import { ApiError, fetchFile, get, post } from "../../lib/api.js";
import { action, button, field, fileButton } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { distinct } from "../../lib/lists.js";
import { oneAtATime } from "../../lib/pace.js";
import { messageOf, notice } from "../../lib/states.js";
import { remediesFor } from "./doubts.js";
import { dropZone } from "./drop.js";
import { MappingEditor } from "./mapping/editor.js";
import { announceRelease } from "./outcome.js";
import { previewOf } from "./preview.js";
import { SheetChooser } from "./sheets.js";

const AS_BEFORE = "As last time";

/**
 * The upload in progress. It is kept outside the view, so that it survives when the view is drawn again.
 * @type {Upload | undefined}
 */
let upload;

/**
 * @param {() => void} redraw
 * @param {Release[]} releases
 * @param {Release} [onView] the release on view, whose dataset takes dropped files unless another is named
 */
export function importCard(redraw, releases, onView) {
  upload ??= new Upload(redraw);
  upload.onView = onView;
  fill(
    upload.datasets,
    distinct(releases.map(({ dataset }) => dataset)).map((value) => h("option", { value })),
  );
  return upload.element;
}

/**
 * @param {File[]} files
 * @param {string} dataset
 */
export function beginImport(files, dataset) {
  upload?.begin(files, dataset);
  upload?.element.scrollIntoView();
}

class Upload {
  datasets = h("datalist", { id: "datasets" });
  /** @type {Release | undefined} */
  onView;
  /**
   * The release that was on view when the files were dropped.
   * @type {Release | undefined}
   */
  #target;
  #redraw;
  /** @type {File[]} */
  #files = [];
  #read = oneAtATime((outdated) => this.#preview(outdated));
  #editor = new MappingEditor(() => this.#change());
  #sheets = new SheetChooser((sheet) => this.#chooseSheet(sheet));
  #zone = dropZone((files) => this.begin(files));
  #chosen = h("div", { class: "row middle" });
  #dataset = h("input", {
    type: "text",
    name: "dataset",
    id: "option-dataset",
    list: this.datasets.id,
    autocomplete: "off",
  });
  #merge = h(
    "select",
    { name: "merge", id: "option-merge" },
    h("option", { value: "" }, AS_BEFORE),
    h("option", { value: "years" }, "Keep them"),
    h("option", { value: "populations" }, "Drop them"),
  );
  #rename = h("input", { type: "text", name: "rename", id: "option-rename", placeholder: "OLD=NEW, …" });
  #optionFields = h("div", { class: "columns narrow" });
  #form = h(
    "form",
    { class: "stack" },
    h(
      "div",
      { class: "row" },
      field("Dataset to start or update", [this.#dataset, this.datasets]),
      field(
        "If these are regions, the name of their whole",
        h("input", { type: "text", name: "whole", id: "option-whole" }),
      ),
      field("Stored rates of other years", this.#merge),
      field("Renames", this.#rename),
      field("Breaks", h("input", { type: "text", name: "break", id: "option-break", placeholder: "PLACE:YEAR, …" })),
    ),
    h(
      "details",
      {},
      h("summary", {}, "Reading options for all files, which messages name as --option"),
      this.#optionFields,
    ),
  );
  #result = h("div", { class: "stack", id: "preview", "aria-live": "polite" });
  #buttons = h("div", { class: "row top" });
  #work = h(
    "div",
    { class: "stack", hidden: true },
    this.#chosen,
    this.#form,
    this.#sheets.element,
    h("div", { class: "reading" }, this.#editor.element, h("div", { class: "read" }, this.#result, this.#buttons)),
  );

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.#redraw = redraw;
    this.#form.addEventListener("submit", (event) => event.preventDefault());
    // Any typing starts a new preview. Otherwise an option that was typed after the preview would be left out of the
    // import.
    this.#form.addEventListener("input", () => this.#change());
    const template = action("Download a template", saveTemplate, { class: "quiet" });
    this.element = card({ title: "Import", tools: template }, this.#zone, this.#work);
  }

  /**
   * @param {File[]} files
   * @param {string} [dataset]
   */
  begin(files, dataset = "") {
    this.#clear();
    this.#dataset.value = dataset;
    this.#target = this.onView;
    fill(this.#result, h("label", {}, "Reading the files…", h("progress")));
    this.#add(files);
  }

  /**
   * Adds files to the upload.
   * @param {File[]} files the new files, each of which replaces an earlier file of the same name
   */
  #add(files) {
    this.#files = [...this.#files.filter(({ name }) => !files.some((file) => file.name === name)), ...files];
    this.#zone.hidden = true;
    this.#work.hidden = false;
    const names = this.#files.map(({ name }) => name);
    fill(
      this.#chosen,
      h("strong", {}, names.length > 6 ? `${names.length} files` : names.join(", ")),
      fileButton("more-files", "Add more files", (more) => this.#add(more)),
    );
    this.#change();
  }

  /** Withdraws the import button and starts a new preview, since the files or options have changed. */
  #change() {
    this.#result.ariaBusy = "true";
    this.#offer();
    this.#read();
  }

  /** @param {() => boolean} outdated */
  async #preview(outdated) {
    if (this.#files.length === 0) return;
    const form = this.#body();
    try {
      await this.#listOptions();
      /** @type {{ body: Preview }} */
      const { body } = await post("releases/preview", form);
      if (outdated()) return;
      this.#dataset.placeholder = body.dataset;
      this.#editor.show(body.tables, body.warnings.length > 0);
      fill(this.#result, previewOf(body));
      if (!this.#merge.value)
        this.#merge.options[0].text = `${AS_BEFORE}: ${body.update.merge === "years" ? "keep" : "drop"} them`;
      const doubtful = body.update.doubts.length > 0;
      this.#offer([
        remediesFor(body.update.doubts).map((remedy) =>
          button(remedy.label, () => this.#apply(remedy), { class: "primary", id: remedy.id }),
        ),
        action(`Import into “${body.dataset}”${doubtful ? " anyway" : ""}`, () => this.#confirm(form), {
          class: doubtful ? "grave" : "primary",
          id: "confirm",
        }),
      ]);
    } catch (error) {
      if (outdated()) return;
      if (this.#missesTarget(error)) {
        this.#target = undefined;
        this.#change();
        return;
      }
      /** @type {TableView[]} */
      const tables = (error instanceof ApiError && error.problem.preview?.tables) || [];
      this.#sheets.show(tables);
      if (tables.length > 0) this.#editor.show(tables, !mustChoose(tables) && !areUnrelated(tables));
      const advice = this.#advice(tables);
      const cause = (error instanceof ApiError && error.problem.reason) || messageOf(error);
      fill(this.#result, notice("danger", cause), h("p", {}, `Nothing was stored. ${advice}`));
    }
    this.#result.ariaBusy = null;
  }

  /**
   * Says what the user can do about a refused preview.
   * @param {TableView[]} tables
   */
  #advice(tables) {
    if (mustChoose(tables)) return "Choose a sheet above.";
    if (areUnrelated(tables)) return "Fertcast needs fertility rates by the mother’s age, or births with women.";
    return this.#editor.element.hidden
      ? "Mend the files, or set the option that the message names."
      : "Set the option that the message names, add the file that is missing, or mark what the columns hold.";
  }

  /** @param {string} sheet */
  #chooseSheet(sheet) {
    const input = this.#form.querySelector("#option-sheet");
    if (input instanceof HTMLInputElement) input.value = sheet;
    this.#change();
  }

  /**
   * Returns whether a preview was refused because real files were dropped on simulated data, or the reverse. Such files
   * go to their default dataset. The refusal has no preview if the dataset's name alone rules them out.
   * @param {unknown} error
   */
  #missesTarget(error) {
    if (!this.#target || this.#dataset.value.trim() || !(error instanceof ApiError) || error.status !== 422)
      return false;
    const { preview } = error.problem;
    return preview
      ? preview.files.length > 0 && preview.simulated !== this.#target.simulated
      : ["simulated", "hfd"].includes(this.#target.dataset);
  }

  /** @param {import("./doubts.js").Remedy} remedy */
  #apply({ merge, renames }) {
    if (merge) this.#merge.value = merge;
    this.#rename.value = [this.#rename.value, ...renames].filter(Boolean).join(", ");
    this.#change();
  }

  /** @param {import("../../lib/dom.js").Child} [confirm] */
  #offer(confirm) {
    fill(
      this.#buttons,
      confirm,
      button("Cancel", () => this.#clear(), { id: "cancel" }),
    );
  }

  /**
   * Imports the files and announces the result.
   * @param {FormData} form the form exactly as it was previewed
   */
  async #confirm(form) {
    announceRelease(await post("releases", form), this.#redraw);
    this.#clear();
  }

  #clear() {
    this.#files = [];
    // Asking for a new preview makes any preview that is still running discard its result.
    this.#read();
    this.#form.reset();
    this.#dataset.placeholder = "";
    this.#merge.options[0].text = AS_BEFORE;
    this.#editor.clear();
    this.#sheets.clear();
    this.#zone.hidden = false;
    this.#work.hidden = true;
    fill(this.#result);
    fill(this.#buttons);
  }

  #body() {
    const form = new FormData(this.#form);
    if (this.#target && !this.#dataset.value.trim()) form.set("dataset", this.#target.dataset);
    this.#files.filter(({ name }) => !this.#editor.leavesOut(name)).forEach((file) => form.append("file", file));
    const mappings = this.#editor.mappings();
    if (mappings.length > 0) form.set("mapping", new Blob([JSON.stringify(mappings)]), "mapping.json");
    return form;
  }

  async #listOptions() {
    if (this.#optionFields.childElementCount > 0) return;
    /** @type {{ name: string, description: string }[]} */
    const options = await get("releases/options");
    fill(
      this.#optionFields,
      options
        .filter(({ name }) => name !== "mapping")
        .map(({ name, description }) =>
          h(
            "div",
            {},
            field(`--${name}`, h("input", { type: "text", name, id: `option-${name}` })),
            h("small", {}, description),
          ),
        ),
    );
  }
}

/** @param {TableView[]} tables */
function mustChoose(tables) {
  return tables.some(({ status }) => status === "offered");
}

/**
 * Returns whether every table that was found is about something else, such as fathers or deaths.
 * @param {TableView[]} tables
 */
function areUnrelated(tables) {
  const found = tables.filter(({ status }) => status !== "no-table");
  return found.length > 0 && found.every(({ status }) => status === "unrelated");
}

async function saveTemplate() {
  const { name = "template.csv", content } = await fetchFile("releases/template");
  save(name, content);
}
