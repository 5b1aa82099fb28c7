// Lists of numbers in rising order, such as where lines start or which lines match.

/** How many values are at most `value`. @param {ArrayLike<number>} sorted @param {number} value */
export function rank(sorted, value) {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The parts of a text, such as its lines, that hold any of the positions.
 * @param {Uint32Array} starts Where each part starts. @param {Uint32Array} positions
 * @returns {Uint32Array}
 */
export function partsWith(starts, positions) {
  const parts = new Uint32Array(Math.min(positions.length, starts.length));
  let count = 0;
  for (let i = 0, part = 0; i < positions.length; i++) {
    while (part + 1 < starts.length && starts[part + 1] <= positions[i]) part++;
    if (count === 0 || parts[count - 1] !== part) parts[count++] = part;
  }
  return parts.subarray(0, count);
}

/**
 * The reverse of `partsWith`: the indexes of the positions that lie in any of the parts.
 * @param {Uint32Array} starts @param {Uint32Array} parts @param {Uint32Array} positions
 * @returns {Uint32Array}
 */
export function indexesWithin(starts, parts, positions) {
  const indexes = new Uint32Array(positions.length);
  let count = 0;
  for (let i = 0, at = 0; i < parts.length; i++) {
    const end = parts[i] + 1 < starts.length ? starts[parts[i] + 1] : Infinity;
    for (; at < positions.length && positions[at] < end; at++)
      if (positions[at] >= starts[parts[i]]) indexes[count++] = at;
  }
  return indexes.subarray(0, count);
}

/** The intersection, or else the difference. @param {Uint32Array} values @param {Uint32Array} others @param {boolean} keepsShared @returns {Uint32Array} */
export function sift(values, others, keepsShared) {
  const kept = new Uint32Array(values.length);
  let count = 0;
  for (let i = 0, at = 0; i < values.length; i++) {
    while (at < others.length && others[at] < values[i]) at++;
    if ((at < others.length && others[at] === values[i]) === keepsShared) kept[count++] = values[i];
  }
  return kept.subarray(0, count);
}
