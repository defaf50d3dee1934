/**
 * Returns the theme's font and colours as they apply to an element.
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
 * Returns the colour and dash pattern of a comparison line that is drawn over the main forecast.
 * @param {number} index the number of the comparison line, from 0
 */
export function overlayStyle(index) {
  return { color: `series-${1 + (index % 5)}`, dash: DASHES[index % DASHES.length] };
}
