/**
 * Groups items by a key.
 * @template T, K
 * @param {T[]} items
 * @param {(item: T) => K} keyOf
 * @returns {Map<K, T[]>} the groups, in the order in which their keys first appear
 */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/**
 * @template T
 * @param {T[]} items
 */
export function distinct(items) {
  return [...new Set(items)];
}

/**
 * Returns the distinct numbers in ascending order.
 * @param {number[]} numbers
 */
export function ascending(numbers) {
  return distinct(numbers).sort((a, b) => a - b);
}

/**
 * Returns every whole number from the least to the greatest of the given numbers.
 * @param {number[]} numbers
 */
export function span(numbers) {
  const [first, last] = extent(numbers);
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/**
 * @param {number[]} numbers
 * @returns {[number, number]}
 */
export function extent(numbers) {
  return [numbers.reduce((a, b) => Math.min(a, b), Infinity), numbers.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** @param {number[]} numbers */
export function sum(numbers) {
  return numbers.reduce((a, b) => a + b, 0);
}

/**
 * Splits a list into consecutive batches.
 * @template T
 * @param {T[]} items
 * @param {number} size the length of each batch; the last may be shorter
 */
export function batches(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
