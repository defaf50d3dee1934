// The import card, where files are dropped, previewed and then confirmed. Nothing is stored before the confirmation.
import { ApiError, fetchFile, get, post } from "../../lib/api.js";
import { action, button, field, fileButton } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { distinct } from "../../lib/lists.js";
import { oneAtATime } from "../../lib/pace.js";
import { messageOf, notice } from "../../lib/states.js";
import { dropZone } from "./drop.js";
import { MappingEditor } from "./mapping/editor.js";
import { announceRelease } from "./outcome.js";
import { previewOf } from "./preview.js";

/**
 * The upload in progress. It is kept outside the view, so that it survives when the view is drawn again.
 * @type {Upload | undefined}
 */
let upload;

/**
 * @param {() => void} redraw
 * @param {Release[]} releases
 */
export function importCard(redraw, releases) {
  upload ??= new Upload(redraw);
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
  #redraw;
  /** @type {File[]} */
  #files = [];
  #read = oneAtATime((outdated) => this.#preview(outdated));
  #editor = new MappingEditor(() => this.#change());
  #zone = dropZone((files) => this.begin(files));
  #chosen = h("div", { class: "row middle" });
  #dataset = h("input", {
    type: "text",
    name: "dataset",
    id: "option-dataset",
    list: this.datasets.id,
    autocomplete: "off",
  });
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
      field("Renames", h("input", { type: "text", name: "rename", id: "option-rename", placeholder: "OLD=NEW, …" })),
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
      this.#offer(
        action(`Import into “${body.dataset}”`, () => this.#confirm(form), { class: "primary", id: "confirm" }),
      );
    } catch (error) {
      if (outdated()) return;
      /** @type {TableView[]} */
      const tables = (error instanceof ApiError && error.problem.preview?.tables) || [];
      if (tables.length > 0) this.#editor.show(tables, true);
      const advice = this.#editor.element.hidden
        ? "Mend the files, or set the option that the message names."
        : "Mark what the columns hold and which rows to keep, or add the file that is missing.";
      const cause = (error instanceof ApiError && error.problem.reason) || messageOf(error);
      fill(this.#result, notice("danger", cause), h("p", {}, `Nothing was stored. ${advice}`));
    }
    this.#result.ariaBusy = null;
  }

  /** @param {HTMLElement} [confirm] */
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
    this.#editor.clear();
    this.#zone.hidden = false;
    this.#work.hidden = true;
    fill(this.#result);
    fill(this.#buttons);
  }

  #body() {
    const form = new FormData(this.#form);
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

async function saveTemplate() {
  const { name = "template.csv", content } = await fetchFile("releases/template");
  save(name, content);
}
