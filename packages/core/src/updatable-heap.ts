/**
 * A heap of small whole numbers, such as a literal's `atom`, with the highest score on top. A score can change at any
 * time, and a key keeps it while it is out of the heap. Scores start at 0.
 */
export class UpdatableHeap {
  private count: number = 0;
  private scores: Float64Array = new Float64Array(64);
  private keys: Int32Array = new Int32Array(64);
  /** One more than each key's place in `keys`; 0 if it is not there. */
  private places: Int32Array = new Int32Array(64);

  get size(): number {
    return this.count;
  }

  /** The key with the highest score. */
  get top(): number | undefined {
    return this.count === 0 ? undefined : this.keys[0];
  }

  has(key: number): boolean {
    return key < this.places.length && this.places[key] !== 0;
  }

  score(key: number): number {
    return key < this.scores.length ? this.scores[key] : 0;
  }

  /** Puts `key` in, unless it is there. */
  insert(key: number): void {
    if (key >= this.scores.length) this.reserve(key);
    if (this.places[key] === 0) this.rise(key, this.count++);
  }

  /** Takes the top out. */
  pop(): number | undefined {
    if (this.count === 0) return undefined;
    const top = this.keys[0];
    this.places[top] = 0;
    if (--this.count > 0) this.sink(this.keys[this.count], 0);
    return top;
  }

  set(key: number, score: number): void {
    if (key >= this.scores.length) this.reserve(key);
    const rises = score >= this.scores[key];
    this.scores[key] = score;
    if (this.places[key] === 0) return;
    if (rises) this.rise(key, this.places[key] - 1);
    else this.sink(key, this.places[key] - 1);
  }

  /** Multiplies every score by a positive `factor`, which keeps the order. */
  scale(factor: number): void {
    for (let key = 0; key < this.scores.length; key++) this.scores[key] *= factor;
  }

  private reserve(key: number): void {
    const { scores, keys, places } = this;
    this.scores = new Float64Array(key * 2);
    this.keys = new Int32Array(key * 2);
    this.places = new Int32Array(key * 2);
    this.scores.set(scores);
    this.keys.set(keys);
    this.places.set(places);
  }

  private sink(key: number, from: number): void {
    const { keys, places, scores, count } = this;
    const score = scores[key];
    let at = from;
    for (let child = at * 2 + 1; child < count; child = at * 2 + 1) {
      if (child + 1 < count && scores[keys[child + 1]] > scores[keys[child]]) child++;
      if (scores[keys[child]] <= score) break;
      keys[at] = keys[child];
      places[keys[at]] = at + 1;
      at = child;
    }
    keys[at] = key;
    places[key] = at + 1;
  }

  private rise(key: number, from: number): void {
    const { keys, places, scores } = this;
    const score = scores[key];
    let at = from;
    while (at > 0 && scores[keys[(at - 1) >> 1]] < score) {
      keys[at] = keys[(at - 1) >> 1];
      places[keys[at]] = at + 1;
      at = (at - 1) >> 1;
    }
    keys[at] = key;
    places[key] = at + 1;
  }
}
