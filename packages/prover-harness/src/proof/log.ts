/** A record of how the search derived its clauses over context literals. Cheap to write; `refutation` reads it. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { IntList } from "@splitlab/logic/internal";
import { type ClauseRef, INPUT, KIND, SIZE, SOURCE, STEP } from "../context/arena.js";
import type { State } from "../state.js";

/** An entry of the log, by its offset. One in the log of another thread is negative. */
export type StepRef = number;
export const NO_STEP: StepRef = 0;

// The kinds of entry, beside the arena's INPUT, INSTANCE and LINK.
/** Follows from its parents by unit propagation. Its source is the number of its conflict, or 0 for a settled literal. */
export const CHAIN = -1;
/** What a jump assumes. Its one parent is filled in when the guiding path closes. */
export const PROMISE = -2;
/** Stands for its one parent, a step in the log of the thread that is its source. */
export const IMPORTED = -3;

export interface LogEntry {
  readonly kind: number;
  readonly source: number;
  readonly literals: ContextLiteral[];
  /** For an instance or link: for each literal, the unit that refutes it for good, or `NO_STEP`. */
  readonly parents: StepRef[];
}

/** What an analysis used. */
export interface Antecedents {
  readonly clauses: readonly ClauseRef[];
  readonly settled: readonly ContextLiteral[];
}

/** The logs of the threads that share a search, of which this is number `index`. */
export interface Logs {
  readonly index: number;
  readonly size: number;
  /** With this thread's literals and source, and the author's parents. */
  entry(author: number, step: StepRef): LogEntry;
}

const HEADER = 4;

export function entryAt(data: Int32Array, at: number): LogEntry {
  const literals: ContextLiteral[] = [];
  const parents: StepRef[] = [];
  let next = at + HEADER;
  for (let i = 0; i < data[at + 2]; i++) literals.push(data[next++]);
  for (let i = 0; i < data[at + 3]; i++) parents.push(data[next++]);
  return { kind: data[at], source: data[at + 1], literals, parents };
}

export function* entriesOf(data: Int32Array): Generator<LogEntry> {
  for (let at = 0; at < data.length; at += HEADER + data[at + 2] + data[at + 3]) yield entryAt(data, at);
}

export class ProofLog {
  private readonly data = new IntList();
  private logs: Logs | undefined;
  /** The step of each literal that holds without any split. */
  private readonly units = new Map<ContextLiteral, StepRef>();

  constructor(private readonly state: State) {
    this.data.push(0);
  }

  entry(step: StepRef): LogEntry {
    const { logs } = this;
    if (logs === undefined) return entryAt(this.data.data, step);
    const { index, size } = logs;
    const author = step < 0 ? -step % size : index;
    const entry = step < 0 ? logs.entry(author, (-step - author) / size) : entryAt(this.data.data, step);
    const owner = entry.kind === IMPORTED ? entry.source : author;
    const { parents } = entry;
    if (owner !== index)
      for (let i = 0; i < parents.length; i++)
        if (parents[i] !== NO_STEP) parents[i] = -(parents[i] * size + owner);
    return entry;
  }

  /** From now on, a step may rest on those of other threads. */
  join(logs: Logs): void {
    this.logs = logs;
  }

  /** What has been written from `step` on. It is good until the next entry. */
  since(step: StepRef): Int32Array {
    return this.data.data.subarray(step, this.data.length);
  }

  /** A step here for one that the thread `author` has logged. */
  imported(author: number, step: StepRef): StepRef {
    return author === (this.logs?.index ?? 0) ? step : this.write(IMPORTED, author, [], [step]);
  }

  /** A clause that follows from `parents` by unit propagation, as part of the conflict at hand. */
  consequence(literals: readonly ContextLiteral[], parents: readonly StepRef[]): StepRef {
    return this.write(CHAIN, this.state.stats.conflicts + 1, literals, parents);
  }

  /** The clause of the conflict at hand, which follows from `clauses`, newest first, and from `settled`, which hold without any split. */
  chain(literals: readonly ContextLiteral[], { clauses, settled }: Antecedents): StepRef {
    const parents: StepRef[] = settled.map((literal) => this.units.get(literal) ?? this.settle(literal));
    for (let i: number = clauses.length - 1; i >= 0; i--) parents.push(this.stepOf(clauses[i]));
    return this.consequence(literals, parents);
  }

  promise(): StepRef {
    return this.write(PROMISE, 0, [], [NO_STEP]);
  }

  fulfil(promise: StepRef, step: StepRef): void {
    this.data.data[promise + HEADER] = step;
  }

  /** The context became empty. */
  startOver(): void {
    this.units.clear();
  }

  private stepOf(ref: ClauseRef): StepRef {
    const { arena } = this.state;
    const data: Int32Array = arena.data;
    if (data[ref + STEP] === NO_STEP) {
      const literals: ContextLiteral[] = data[ref + KIND] === INPUT ? [] : arena.literals(ref);
      const units: StepRef[] = literals.map((literal) => this.units.get(literal ^ 1) ?? NO_STEP);
      data[ref + STEP] = this.write(data[ref + KIND], data[ref + SOURCE], literals, units);
    }
    return data[ref + STEP];
  }

  /** Logs a literal that holds without any split, and first those that its reason needs. */
  private settle(first: ContextLiteral): StepRef {
    const { arena, trail } = this.state;
    const { units } = this;
    const stack: ContextLiteral[] = [first];
    while (stack.length > 0) {
      const literal: ContextLiteral = stack[stack.length - 1];
      const reason: ClauseRef = trail.reasons[literal >> 1];
      const height: number = stack.length;
      const parents: StepRef[] = [];
      for (let i: number = reason; i < reason + arena.data[reason + SIZE]; i++) {
        if (arena.data[i] === literal) continue;
        const unit: StepRef | undefined = units.get(arena.data[i] ^ 1);
        if (unit === undefined) stack.push(arena.data[i] ^ 1);
        else parents.push(unit);
      }
      if (stack.length > height) continue;
      stack.pop();
      if (units.has(literal)) continue;
      // An instance that is logged only now takes the units in by itself.
      const whole: boolean = arena.data[reason + STEP] === NO_STEP && arena.data[reason + KIND] !== INPUT;
      const step: StepRef = this.stepOf(reason);
      units.set(
        literal,
        whole || parents.length === 0 ? step : this.write(CHAIN, 0, [literal], [...parents, step]),
      );
    }
    return units.get(first) as StepRef;
  }

  private write(
    kind: number,
    source: number,
    literals: readonly number[],
    parents: readonly StepRef[],
  ): StepRef {
    const data: IntList = this.data;
    const step: StepRef = data.length;
    data.reserve(HEADER + literals.length + parents.length);
    const out: Int32Array = data.data;
    let at: number = step;
    out[at++] = kind;
    out[at++] = source;
    out[at++] = literals.length;
    out[at++] = parents.length;
    for (let i = 0; i < literals.length; i++) out[at++] = literals[i];
    for (let i = 0; i < parents.length; i++) out[at++] = parents[i];
    data.length = at;
    return step;
  }
}
