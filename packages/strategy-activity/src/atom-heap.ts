/** A max-heap of atoms by score, in which a score can rise in place. */
export class AtomHeap {
  scores: Float64Array = new Float64Array(64);
  size = 0;
  private atoms: Int32Array = new Int32Array(64);
  /** One more than each atom's place in `atoms`; 0 if it is not there. */
  private places: Int32Array = new Int32Array(64);

  /** Makes `atom` a valid index. */
  reserve(atom: number): void {
    if (atom < this.scores.length) return;
    const { scores, atoms, places } = this;
    this.scores = new Float64Array(atom * 2);
    this.atoms = new Int32Array(atom * 2);
    this.places = new Int32Array(atom * 2);
    this.scores.set(scores);
    this.atoms.set(atoms);
    this.places.set(places);
  }

  get top(): number {
    return this.atoms[0];
  }

  insert(atom: number): void {
    if (this.places[atom] === 0) this.rise(atom, this.size++);
  }

  raise(atom: number, by: number): void {
    this.scores[atom] += by;
    if (this.places[atom] !== 0) this.rise(atom, this.places[atom] - 1);
  }

  scale(factor: number): void {
    for (let atom = 0; atom < this.scores.length; atom++) this.scores[atom] *= factor;
  }

  removeTop(): void {
    const { atoms, places, scores } = this;
    places[atoms[0]] = 0;
    const size: number = --this.size;
    if (size === 0) return;
    const atom: number = atoms[size];
    const score: number = scores[atom];
    let at = 0;
    for (let child = 1; child < size; child = at * 2 + 1) {
      if (child + 1 < size && scores[atoms[child + 1]] > scores[atoms[child]]) child++;
      if (scores[atoms[child]] <= score) break;
      atoms[at] = atoms[child];
      places[atoms[at]] = at + 1;
      at = child;
    }
    atoms[at] = atom;
    places[atom] = at + 1;
  }

  private rise(atom: number, from: number): void {
    const { atoms, places, scores } = this;
    const score: number = scores[atom];
    let at: number = from;
    while (at > 0 && scores[atoms[(at - 1) >> 1]] < score) {
      atoms[at] = atoms[(at - 1) >> 1];
      places[atoms[at]] = at + 1;
      at = (at - 1) >> 1;
    }
    atoms[at] = atom;
    places[atom] = at + 1;
  }
}
