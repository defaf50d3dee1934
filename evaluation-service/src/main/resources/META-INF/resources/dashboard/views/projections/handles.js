// Shows one indicator's targets as handles on its chart, which can be dragged or moved with the arrow keys.
import { h } from "../../lib/dom.js";
import { inWords, stepOf } from "./draft.js";

/** @typedef {import("./draft.js").Target} Target */
/** @typedef {import("../../charts/canvas.js").ChartCanvas} ChartCanvas */

/**
 * @param {import("../../charts/figure.js").Figure} figure
 * @param {import("./draft.js").Draft} draft
 * @param {string} indicator
 */
export function addHandles(figure, draft, indicator) {
  const layer = h("div", { class: "handles" });
  const canvas = figure.overlay(layer);
  /** @type {Map<Target, HTMLElement>} */
  const handles = new Map();
  const sync = () => {
    for (const [target, handle] of handles) {
      if (draft.targets.includes(target)) continue;
      handle.remove();
      handles.delete(target);
    }
    for (const target of draft.targets.filter((one) => one.indicator === indicator)) {
      const handle = handles.get(target) ?? layer.appendChild(handleOf(canvas, draft, target));
      handles.set(target, handle);
      const [x, y] = canvas.pixelOf([target.year, target.value]) ?? [NaN, NaN];
      handle.hidden = !Number.isFinite(x + y);
      handle.style.left = `${x}px`;
      handle.style.top = `${y}px`;
      handle.dataset.text = `${target.value} in ${target.year}`;
      handle.ariaLabel = `${inWords(target)}. The arrow keys move it, and Delete removes it.`;
    }
  };
  draft.onChange(sync);
  canvas.addEventListener("drawn", sync);
  canvas.addEventListener("click", (event) => {
    const { x, y, inside } = canvas.pointAt(event);
    // On a touch screen a tap shows the tooltip, so it does not add a target.
    const tapped = /** @type {PointerEvent} */ (event).pointerType === "touch";
    if (inside && !tapped && Math.round(x) >= draft.firstYear(indicator))
      draft.add(indicator, { year: Math.round(x), value: y });
  });
}

/**
 * @param {ChartCanvas} canvas
 * @param {import("./draft.js").Draft} draft
 * @param {Target} target
 */
function handleOf(canvas, draft, target) {
  const handle = h("button", { type: "button", class: "handle" });
  handle.addEventListener("pointerdown", (event) => {
    handle.setPointerCapture(event.pointerId);
    draft.dragged = target;
  });
  handle.addEventListener("pointermove", (event) => {
    const { x, y, inside } = canvas.pointAt(event);
    if (draft.dragged === target && inside) draft.move(target, x, y);
  });
  handle.addEventListener("lostpointercapture", () => {
    draft.dragged = undefined;
    draft.changed();
  });
  handle.addEventListener("keydown", (event) => {
    const [years, steps] =
      { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    const stride = event.shiftKey ? 5 : 1;
    if (event.key === "Delete" || event.key === "Backspace") draft.remove(target);
    else if (years === undefined) return;
    else draft.move(target, target.year + stride * years, target.value + stride * steps * stepOf(target.indicator));
    event.preventDefault();
  });
  return handle;
}
