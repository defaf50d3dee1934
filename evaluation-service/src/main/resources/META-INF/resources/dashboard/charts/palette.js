/**
 * The theme's colours as they apply to an element.
 * @param {Element} element
 */
export function paletteOf(element) {
  const style = getComputedStyle(element);
  return {
    font: style.fontFamily.replaceAll('"', "'"),
    color: (/** @type {string} */ name) => style.getPropertyValue(`--${name}`).trim(),
  };
}

/** @typedef {ReturnType<typeof paletteOf>} Palette */

const DASHES = /** @type {const} */ (["dashed", "dotted", "solid"]);

/**
 * The look of a line that is drawn over the main one. Its dashes differ as well as its colour.
 * @param {number} index from 0
 */
export function overlayStyle(index) {
  return { color: `series-${1 + (index % 5)}`, dash: DASHES[index % DASHES.length] };
}
