/** A record of how the search derived its clauses over context literals. Cheap to write; `refutation` reads it. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { IntList } from "@splitlab/logic/internal";
import { type ClauseRef, INPUT, KIND, SIZE, SOURCE, STEP } from "../context/arena.js";
import type { State } from "../state.js";

/** An entry of the log, by its offset. */
export type StepRef = number;
export const NO_STEP: StepRef = 0;

// The kinds of entry, beside the arena's INPUT, INSTANCE and LINK.
/** Follows from its parents by unit propagation. */
export const CHAIN = -1;
/** What a jump assumes. Its one parent is filled in when the guiding path closes. */
export const PROMISE = -2;

export interface LogEntry {
  readonly kind: number;
  readonly source: number;
  readonly literals: ContextLiteral[];
  /** For an instance or link: for each literal, the unit that refutes it for good, or `NO_STEP`. */
  readonly parents: StepRef[];
}

export class ProofLog {
  private readonly data = new IntList();
  /** The step of each literal that holds without any split. */
  private readonly units = new Map<ContextLiteral, StepRef>();

  constructor(private readonly state: State) {
    this.data.push(0);
  }

  entry(step: StepRef): LogEntry {
    const [kind, source, size, parents] = this.data.slice(step, step + 4);
    const start: number = step + 4;
    return {
      kind,
      source,
      literals: this.data.slice(start, start + size),
      parents: this.data.slice(start + size, start + size + parents),
    };
  }

  /** A clause that follows from `clauses`, newest first, and from what holds without any split. */
  chain(literals: readonly ContextLiteral[], clauses: readonly ClauseRef[]): StepRef {
    const { arena } = this.state;
    const parents: StepRef[] = [];
    const settled = new Set<ContextLiteral>();
    for (const ref of clauses) {
      for (let i: number = ref; i < ref + arena.data[ref + SIZE]; i++) {
        if (this.isRefuted(arena.data[i])) settled.add(arena.data[i] ^ 1);
      }
    }
    for (const literal of settled) this.settle(literal);
    for (let i: number = clauses.length - 1; i >= 0; i--) this.addParents(clauses[i], parents, settled);
    return this.write(CHAIN, 0, literals, parents);
  }

  promise(): StepRef {
    return this.write(PROMISE, 0, [], [NO_STEP]);
  }

  fulfil(promise: StepRef, step: StepRef): void {
    this.data.data[promise + 4] = step;
  }

  /** The context became empty. */
  startOver(): void {
    this.units.clear();
  }

  private isRefuted(literal: ContextLiteral): boolean {
    return this.state.trail.values[literal] < 0 && this.state.trail.levels[literal >> 1] === 0;
  }

  /** Adds a clause's step, after the units that it needs and that are still in `pending`. */
  private addParents(ref: ClauseRef, parents: StepRef[], pending: Set<ContextLiteral>): void {
    const data: Int32Array = this.state.arena.data;
    // An instance that is logged only now takes its units in by itself.
    if (data[ref + STEP] === NO_STEP && data[ref + KIND] !== INPUT) {
      const literals: ContextLiteral[] = this.state.arena.literals(ref);
      const units: StepRef[] = literals.map((literal) => this.units.get(literal ^ 1) ?? NO_STEP);
      parents.push(this.write(data[ref + KIND], data[ref + SOURCE], literals, units));
      if (units.every((unit) => unit === NO_STEP)) data[ref + STEP] = parents[parents.length - 1];
      return;
    }
    for (let i: number = ref; pending.size > 0 && i < ref + data[ref + SIZE]; i++) {
      if (pending.delete(data[i] ^ 1)) parents.push(this.units.get(data[i] ^ 1) as StepRef);
    }
    if (data[ref + STEP] === NO_STEP) data[ref + STEP] = this.write(INPUT, data[ref + SOURCE], [], []);
    parents.push(data[ref + STEP]);
  }

  /** Logs a literal that holds without any split, and first those that its reason needs. */
  private settle(first: ContextLiteral): void {
    const { arena, trail } = this.state;
    const stack: ContextLiteral[] = [first];
    while (stack.length > 0) {
      const literal: ContextLiteral = stack[stack.length - 1];
      if (this.units.has(literal)) {
        stack.pop();
        continue;
      }
      const reason: ClauseRef = trail.reasons[literal >> 1];
      const needed: ContextLiteral[] = arena
        .literals(reason)
        .flatMap((other) => (other === literal ? [] : [other ^ 1]));
      const missing: ContextLiteral[] = needed.filter((other) => !this.units.has(other));
      for (const other of missing) stack.push(other);
      if (missing.length > 0) continue;
      const parents: StepRef[] = [];
      this.addParents(reason, parents, new Set(needed));
      this.units.set(literal, parents.length === 1 ? parents[0] : this.write(CHAIN, 0, [literal], parents));
    }
  }

  private write(
    kind: number,
    source: number,
    literals: readonly number[],
    parents: readonly StepRef[],
  ): StepRef {
    const data: IntList = this.data;
    const step: StepRef = data.length;
    data.push(kind);
    data.push(source);
    data.push(literals.length);
    data.push(parents.length);
    for (const literal of literals) data.push(literal);
    for (const parent of parents) data.push(parent);
    return step;
  }
}
