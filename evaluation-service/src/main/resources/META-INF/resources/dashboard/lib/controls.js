import { fill, h } from "./dom.js";
import { failure } from "./states.js";

/** @typedef {{ value: string, label: string, hint?: string }} Choice */

/**
 * @param {string} label
 * @param {() => unknown} onClick
 * @param {import("./dom.js").Attributes} [attributes]
 */
export function button(label, onClick, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * @param {string} label
 * @param {import("./dom.js").Child} control
 */
export function field(label, control) {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

/**
 * Makes a labelled checkbox.
 * @param {import("./dom.js").Child} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} onChange
 * @param {import("./dom.js").Attributes} [attributes] the attributes of the input element
 */
export function checkbox(label, checked, onChange, attributes) {
  const input = h("input", { type: "checkbox", checked, ...attributes });
  input.addEventListener("change", () => onChange(input.checked));
  return h("label", { class: "check" }, input, label);
}

/**
 * @param {import("./dom.js").Attributes} attributes
 * @param {(value: string) => void} onInput
 */
export function textInput(attributes, onInput) {
  const input = h("input", { type: "text", autocomplete: "off", ...attributes });
  input.addEventListener("input", () => onInput(input.value));
  return input;
}

/**
 * Makes a button that opens the file chooser.
 * @param {string} id the id of the button's hidden input element
 * @param {string} label
 * @param {(files: File[]) => void} onFiles
 */
export function fileButton(id, label, onFiles) {
  const input = h("input", { type: "file", id, multiple: true, hidden: true });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) onFiles(files);
  });
  return [button(label, () => input.click()), input];
}

/**
 * @param {string} id
 * @param {Choice[]} choices
 * @param {string} value
 * @param {(value: string) => void} [onChange]
 */
export function select(id, choices, value, onChange) {
  const element = h(
    "select",
    { id },
    choices.map((choice) => h("option", { value: choice.value, title: choice.hint }, choice.label)),
  );
  element.value = value;
  element.addEventListener("change", () => onChange?.(element.value));
  return element;
}

/**
 * The options of a slider.
 * @typedef {object} Slider
 * @property {string} id
 * @property {string} label
 * @property {number[]} values the values that the slider can take
 * @property {number} value the initial value
 * @property {(value: number) => string} [format]
 * @property {(value: number) => void} [onInput] called while the slider moves
 * @property {(value: number) => void} onChange called when the slider is released
 */

/** @param {Slider} slider */
export function slider({ id, label, values, value, format = String, onInput, onChange }) {
  const input = h("input", {
    id,
    type: "range",
    min: 0,
    max: values.length - 1,
    value: values.indexOf(value),
    disabled: values.length < 2,
  });
  const output = h("output", { for: id, "aria-hidden": "true" });
  const current = () => values[input.valueAsNumber];
  const show = () => {
    output.value = format(current());
    input.setAttribute("aria-valuetext", output.value);
  };
  input.addEventListener("input", () => {
    show();
    onInput?.(current());
  });
  input.addEventListener("change", () => onChange(current()));
  show();
  return h("div", { class: "slider" }, h("label", { for: id }, label), input, output);
}

/**
 * The options of a row of tick boxes.
 * @typedef {object} Chips
 * @property {string} id
 * @property {string} label
 * @property {Choice[]} choices
 * @property {string[]} values the values that are ticked
 * @property {number} [most] how many may be ticked; 1 gives radio buttons
 * @property {(values: string[]) => void} onChange
 */

/** @param {Chips} chips */
export function chips({ id, label, choices, values, most = Infinity, onChange }) {
  const chip = (/** @type {Choice} */ { value, label: text, hint }) => {
    const checked = values.includes(value);
    const input = h("input", {
      id: `${id}-${value}`,
      name: id,
      type: most === 1 ? "radio" : "checkbox",
      checked,
      disabled: most > 1 && !checked && values.length >= most,
    });
    input.addEventListener("change", () => {
      values = most === 1 ? [] : values.filter((other) => other !== value);
      if (input.checked) values.push(value);
      onChange(values);
    });
    return h("label", { title: hint }, input, text);
  };
  return h("fieldset", { class: "chips" }, h("legend", {}, label), choices.map(chip));
}

/**
 * Makes a button that starts an asynchronous task. The task's result or error is shown below the button.
 * @param {string} label
 * @param {() => Promise<import("./dom.js").Child | void>} work
 * @param {import("./dom.js").Attributes} [attributes]
 */
export function action(label, work, attributes) {
  const outcome = h("div", { role: "status" });
  const run = async () => {
    if (control.ariaBusy) return;
    control.ariaBusy = "true";
    fill(outcome, (await work().catch(failure)) ?? null);
    control.ariaBusy = null;
  };
  const control = button(label, run, attributes);
  return h("div", { class: "action" }, control, outcome);
}
