// Files are dropped, previewed and then confirmed. Nothing is stored before that.
import { linkTo } from "../../lib/address.js";
import { fetchFile, get, post } from "../../lib/api.js";
import { action, button, field } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { capital } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { failure, notice } from "../../lib/states.js";
import { choicesFor } from "../../shell.js";
import { dropZone } from "./drop.js";
import { previewOf } from "./preview.js";

/**
 * There is one, so that an import that has been begun outlasts a new drawing of the view.
 * @type {Upload | undefined}
 */
let upload;

/** @param {() => void} redraw */
export function importCard(redraw) {
  upload ??= new Upload(redraw);
  return upload.element;
}

class Upload {
  #redraw;
  /** @type {File[]} */
  #files = [];
  /** Counts the readings, so that a late answer to an earlier one is dropped. */
  #readings = 0;
  #result = h("div", { class: "stack", id: "preview", "aria-live": "polite" });
  #form = h("form", { class: "stack" });
  #options = h("details", { hidden: true }, h("summary", {}, "Dataset and reading options"), this.#form);

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.#redraw = redraw;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#read();
    });
    // Otherwise an option that was typed but not read with would be left out of the import.
    this.#form.addEventListener("change", () => this.#read());
    const template = action("Download a template", saveTemplate, { class: "quiet" });
    const zone = dropZone((files) => {
      this.#files = files;
      this.#form.reset();
      this.#read();
    });
    this.element = card({ title: "Import", tools: template }, zone, this.#result, this.#options);
  }

  async #read() {
    const reading = ++this.#readings;
    const form = this.#body();
    fill(this.#result, h("label", {}, "Reading the files…", h("progress")));
    try {
      await this.#listOptions();
      const { body } = await post("releases/preview", form);
      const confirm = action(`Import into “${body.dataset}”`, () => this.#confirm(form), {
        class: "primary",
        id: "confirm",
      });
      if (reading === this.#readings)
        fill(
          this.#result,
          previewOf(body),
          h(
            "div",
            { class: "row top" },
            confirm,
            button("Cancel", () => this.#clear()),
          ),
        );
    } catch (error) {
      if (reading !== this.#readings) return;
      fill(
        this.#result,
        failure(error),
        h(
          "p",
          {},
          "Nothing was stored. Mend the files, or set the option that the message names, and read them again.",
        ),
      );
      this.#options.open = true;
    }
  }

  /** @param {FormData} form as it was previewed */
  async #confirm(form) {
    /** @type {{ status: number, body: Release }} */
    const { status, body: release } = await post("releases", form);
    this.#clear();
    const stored = release.current
      ? "The files were imported."
      : "The files were kept, but the dataset has newer ones, which stay current.";
    fill(
      this.#result,
      notice("info", status === 202 ? stored : "These data were known already, so nothing has changed."),
    );
    const link = linkTo("data", choicesFor(release));
    if (location.hash === link) this.#redraw();
    else location.hash = link;
  }

  #clear() {
    this.#readings++;
    this.#files = [];
    this.#options.hidden = true;
    this.#options.open = false;
    fill(this.#result);
  }

  #body() {
    const form = new FormData(this.#form);
    this.#files.forEach((file) => form.append("file", file));
    return form;
  }

  async #listOptions() {
    if (this.#form.elements.length === 0) {
      /** @type {{ name: string, description: string }[]} */
      const options = await get("releases/options");
      const dataset = {
        name: "dataset",
        description: "The dataset that the files start or update. Its other populations carry over.",
      };
      const fields = [dataset, ...options].map(({ name, description }) =>
        h(
          "div",
          {},
          field(capital(name), h("input", { type: "text", name, id: `option-${name}` })),
          h("small", {}, description),
        ),
      );
      fill(
        this.#form,
        h("div", { class: "columns narrow" }, fields),
        h("div", {}, h("button", { id: "read-again" }, "Read again")),
      );
    }
    this.#options.hidden = false;
  }
}

async function saveTemplate() {
  const { name = "template.csv", content } = await fetchFile("releases/template");
  save(name, content);
}
