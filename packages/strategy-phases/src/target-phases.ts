/** Target phases and rephasing (Biere and Fleury, 2020). */
import type { AtomPhases, GroundView, SearchView } from "@splitlab/core";

const CYCLE = ["best", "walk", "initial", "best", "walk", "inverted"] as const;

interface Options {
  readonly initial: boolean;
  readonly target: boolean;
  readonly rephase: number;
}

export class TargetPhases implements AtomPhases {
  /** By atom: its value in the largest context without a conflict since the last rephasing. */
  private target: Int8Array = new Int8Array(0);
  private targetSize: number = 0;
  /** The same, since it was last rephased to. */
  private best: Int8Array = new Int8Array(0);
  private bestSize: number = 0;
  private conflicts: number = 0;
  private rephasings: number = 0;
  private isRephasing: boolean = false;

  /** `walk` improves the saved phases by local search. */
  constructor(
    private readonly ground: GroundView,
    private readonly search: SearchView,
    private readonly options: Options,
    private readonly walk: () => void,
  ) {}

  choose(atom: number): boolean {
    const { options } = this;
    if (this.isRephasing) this.rephase();
    const aimed: number = options.target && atom < this.target.length ? this.target[atom] : 0;
    const phase: number = aimed || this.ground.phase(atom);
    return phase === 0 ? options.initial : phase > 0;
  }

  conflict(): void {
    const { ground } = this;
    const size: number = ground.lengthAt(this.search.level - 1);
    this.conflicts++;
    if (size > this.targetSize) {
      this.targetSize = size;
      this.target = this.noted(this.target, size);
    }
    if (size > this.bestSize) {
      this.bestSize = size;
      this.best = this.noted(this.best, size);
    }
  }

  /** Whether rephasing is due. It waits for a restart, since going back would save the context over the new phases. */
  takeRephasing(): boolean {
    const { rephase } = this.options;
    this.isRephasing = rephase > 0 && this.conflicts >= rephase * (this.rephasings + 1);
    return this.isRephasing;
  }

  /** `phases`, with the first `size` literals of the context written in. */
  private noted(phases: Int8Array, size: number): Int8Array {
    const { ground } = this;
    const noted: Int8Array = phases.length < ground.atoms ? new Int8Array(ground.atoms) : phases;
    if (noted !== phases) noted.set(phases);
    for (let place: number = ground.lengthAt(0); place < size; place++) {
      const literal: number = ground.at(place);
      noted[literal >> 1] = 1 - 2 * (literal & 1);
    }
    return noted;
  }

  private rephase(): void {
    const { ground, best } = this;
    const kind = CYCLE[this.rephasings++ % CYCLE.length];
    const sign: number = this.options.initial === (kind === "initial") ? 1 : -1;
    if (kind === "walk") this.walk();
    else if (kind !== "best") for (let atom = 0; atom < ground.atoms; atom++) ground.setPhase(atom, sign);
    else {
      for (let atom = 0; atom < best.length; atom++) if (best[atom] !== 0) ground.setPhase(atom, best[atom]);
      this.bestSize = 0;
    }
    this.target.fill(0);
    this.targetSize = 0;
    this.conflicts = 0;
    this.isRephasing = false;
  }
}
