/** A copy of `array` with room for at least `size` entries. */
export function grown<T extends Int32Array | Uint8Array | Int8Array | Float64Array>(
  array: T,
  size: number,
): T {
  const Kind = array.constructor as new (length: number) => T;
  const copy: T = new Kind(Math.max(size, array.length * 2));
  copy.set(array);
  return copy;
}

/** A growing list of 32-bit integers. `data` is replaced when it grows, so do not hold it across a push. */
export class IntList {
  data: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.data.length) this.data = grown(this.data, 0);
    this.data[this.length++] = value;
  }

  /** Makes room for `count` more entries. */
  reserve(count: number): void {
    if (this.length + count > this.data.length) this.data = grown(this.data, this.length + count);
  }

  /** Where `value` is, in a list that rises and has it. */
  placeOf(value: number): number {
    let low = 0;
    for (let high: number = this.length - 1; low < high; ) {
      const middle: number = (low + high) >> 1;
      if (this.data[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  slice(from = 0, to: number = this.length): number[] {
    const values: number[] = [];
    for (let i = from; i < to; i++) values.push(this.data[i]);
    return values;
  }
}
