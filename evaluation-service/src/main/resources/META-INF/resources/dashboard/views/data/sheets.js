// The choice among a workbook's sheets, which is shown if several of them hold fertility data.
import { fill, h } from "../../lib/dom.js";

export class SheetChooser {
  #onChoose;
  #shown = "";
  element = h("fieldset", { id: "sheets", hidden: true });

  /** @param {(sheet: string) => void} onChoose */
  constructor(onChoose) {
    this.#onChoose = onChoose;
  }

  /**
   * Lists the sheets that a preview offers. A preview that offers none leaves the list as it is, so that the user can
   * still change a choice.
   * @param {TableView[]} views
   */
  show(views) {
    const file = views.find(({ status }) => status === "offered")?.file;
    if (file === undefined) return;
    const offered = views.filter((view) => view.file === file && view.status === "offered");
    // The same list is not drawn again, since a click on it would then be lost.
    const key = JSON.stringify([file, offered.map(({ sheet, title, holds }) => [sheet, title, holds])]);
    for (const input of this.element.querySelectorAll("input")) input.checked = false;
    if (key === this.#shown) return;
    this.#shown = key;
    // Births need a sheet of women beside them. Any other sheets are alternatives.
    const paired = offered.some(holdsWomen) && !offered.every(holdsWomen);
    fill(
      this.element,
      h("legend", {}, `Which ${paired ? "sheet of births and which of women" : "sheet"} should be read from ${file}?`),
      offered.map((view) => this.#choice(view, paired && holdsWomen(view) ? "sheet-of-women" : "sheet-of-births")),
    );
    this.element.hidden = false;
  }

  clear() {
    this.#shown = "";
    fill(this.element);
    this.element.hidden = true;
  }

  /**
   * @param {TableView} view
   * @param {string} group the name that the sheet shares with its alternatives
   */
  #choice({ sheet, title, holds }, group) {
    const input = h("input", { type: "radio", name: group, value: sheet });
    input.addEventListener("change", () => {
      const ticked = [...this.element.querySelectorAll("input")].filter(({ checked }) => checked);
      this.#onChoose(ticked.map(({ value }) => value).join(";"));
    });
    return h(
      "label",
      { class: "check" },
      input,
      h("span", {}, h("strong", {}, sheet), title && `: ${title}`, h("br"), h("small", {}, `Holds ${holds}.`)),
    );
  }
}

/** @param {TableView} view */
function holdsWomen(view) {
  /** @type {Mapping} */
  const { content, columns } = JSON.parse(view.mapping);
  return columns.filter(({ role }) => role === "value").every((column) => (column.content ?? content) === "women");
}
