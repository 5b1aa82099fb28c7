// A list of positions that grows. A plain array would abort the process at about 100 million, where
// a typed one goes further, and then throws a RangeError.

export class Column {
  #values = new Uint32Array(0);
  length = 0;

  /** @param {number} extra */
  #reserve(extra) {
    if (this.length + extra <= this.#values.length) return;
    const values = new Uint32Array(2 * this.length + extra);
    values.set(this.#values);
    this.#values = values;
  }

  /** @param {number} value */
  push(value) {
    if (this.length === this.#values.length) this.#reserve(16);
    this.#values[this.length++] = value;
  }

  /** Appends each `stride`th value from `first` on. @param {Uint32Array} values */
  append(values, first = 0, stride = 1) {
    this.#reserve(values.length / stride);
    if (stride === 1) {
      this.#values.set(values, this.length);
      this.length += values.length;
    } else {
      for (let i = first; i < values.length; i += stride) this.#values[this.length++] = values[i];
    }
  }

  finish() {
    return this.length === this.#values.length ? this.#values : this.#values.slice(0, this.length);
  }
}

/** The ranges of matches that all have one size. @param {Uint32Array} starts @param {number} size */
export function rangesOf(starts, size) {
  const ends = new Uint32Array(starts.length);
  for (let i = 0; i < ends.length; i++) ends[i] = starts[i] + size;
  return { starts, ends };
}
