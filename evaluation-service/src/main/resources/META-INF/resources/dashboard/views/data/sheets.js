// The choice among a workbook's sheets, which is shown if several of them hold fertility data.
import { fill, h } from "../../lib/dom.js";

export class SheetChooser {
  #onChoose;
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
    fill(
      this.element,
      h("legend", {}, `Which sheet of ${file} should be read?`),
      offered.map((view) => this.#choice(view)),
    );
    this.element.hidden = false;
  }

  clear() {
    fill(this.element);
    this.element.hidden = true;
  }

  /** @param {TableView} view */
  #choice({ sheet, title, holds }) {
    const input = h("input", { type: "radio", name: "offered-sheet", value: sheet });
    input.addEventListener("change", () => this.#onChoose(sheet));
    return h(
      "label",
      { class: "check" },
      input,
      h("span", {}, h("strong", {}, sheet), title && `: ${title}`, h("br"), h("small", {}, `Holds ${holds}.`)),
    );
  }
}
