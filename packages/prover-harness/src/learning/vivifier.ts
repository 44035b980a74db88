/**
 * Vivification (Piette, Hamadi and Saïs, 2008; of lemmas, Luo and others, 2017). Assume the complements of a lemma's
 * literals one by one, and propagate. Once a clause closes, or one of the literals holds, the assumptions that are to
 * blame make a clause, which takes the lemma's place if it is shorter. Only watched clauses take part, and neither
 * the engines nor the strategy hear of a trial.
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { type ClauseRef, LEAST_GLUE, NO_CLAUSE, SIZE, SOURCE, VIVIFIED } from "../context/arena.js";
import type { GroundClauses } from "../ground/ground-clauses.js";
import { NO_STEP, type ProofLog, type StepRef } from "../proof/log.js";
import type { State } from "../state.js";
import type { Analysis } from "./analysis.js";
import type { Lemmas } from "./lemmas.js";
import { dropSubsumed } from "./subsumed-lemmas.js";

/** The most glue of a lemma that is tried, and the most of one that is kept although the others imply it. */
const MOST_GLUE = 6;
const LASTING_GLUE = 3;
/** The work that it may take, as a share of the search's. */
const SHARE = 0.05;
/** With less, a round would end on listing the lemmas. */
const LEAST_WORK = 2000;

/** A lemma, with its literals in the order in which they are tried. */
interface Trial {
  readonly ref: ClauseRef;
  readonly literals: readonly ContextLiteral[];
}

export class Vivifier {
  /** The count of conflicts at which it is due, and the work at the end of the last round. */
  private dueAt: number;
  private rounds: number = 0;
  private endedAt: number;
  /** How many literals held without any split when the watches were last made anew, and the work then. */
  private settled: number = 0;
  private sweptAt: number;
  /** The choice points that a guiding path assumes. */
  private base: number = 0;

  constructor(
    private readonly state: State,
    private readonly ground: GroundClauses,
    private readonly lemmas: Lemmas,
    private readonly analysis: Analysis,
    private readonly log: ProofLog | undefined,
  ) {
    this.dueAt = state.stats.conflicts + state.settings.lemmaCapacity;
    this.endedAt = this.sweptAt = state.meter.spent;
  }

  get isDue(): boolean {
    return this.state.stats.conflicts >= this.dueAt;
  }

  /** One round, where propagation has settled and no left split is open. Gives a clause that closes the branch. */
  run(): ClauseRef {
    const { trail, meter, stats, settings } = this.state;
    const allowed: number = Math.max(SHARE * (meter.spent - this.endedAt), LEAST_WORK);
    const { asserts } = stats;
    let closing: ClauseRef = NO_CLAUSE;
    this.base = trail.level;
    dropSubsumed(this.state, this.lemmas);
    this.lemmas.collect();
    const until: number = meter.spent + allowed;
    for (const trial of this.trials()) {
      closing = this.vivify(trial);
      meter.spend(COST.trial);
      if (closing !== NO_CLAUSE || meter.spent > until) break;
    }
    this.undo(this.base);
    stats.asserts = asserts;
    if (closing === NO_CLAUSE) this.sweep();
    this.dueAt = stats.conflicts + settings.lemmaCapacity * Math.sqrt(++this.rounds);
    this.endedAt = meter.spent;
    return closing;
  }

  /** Frequent literals come first, and lemmas in the order of their literals, so that neighbours share assumptions. */
  private trials(): Trial[] {
    const { arena, propositions, meter } = this.state;
    const data: Int32Array = arena.data;
    const refs: ClauseRef[] = this.lemmas.watched.filter(
      (ref: ClauseRef): boolean =>
        data[ref + VIVIFIED] === 0 &&
        data[ref + SIZE] > 2 &&
        data[ref + SOURCE] > 0 &&
        data[ref + LEAST_GLUE] <= MOST_GLUE,
    );
    const counts = new Int32Array(2 * propositions.count);
    for (const ref of refs) for (let i: number = ref; i < ref + data[ref + SIZE]; i++) counts[data[i]]++;
    const before = (a: ContextLiteral, b: ContextLiteral): number => counts[b] - counts[a] || a - b;
    const tier = ({ ref }: Trial): number => Number(data[ref + LEAST_GLUE] > LASTING_GLUE);
    meter.spent += COST.moveLemma * refs.length;
    return refs
      .map((ref: ClauseRef): Trial => ({ ref, literals: arena.literals(ref).sort(before) }))
      .sort((a: Trial, b: Trial): number => {
        const most: number = Math.min(a.literals.length, b.literals.length) - 1;
        let i = 0;
        while (i < most && a.literals[i] === b.literals[i]) i++;
        return (
          tier(a) - tier(b) || before(a.literals[i], b.literals[i]) || a.literals.length - b.literals.length
        );
      });
  }

  private vivify({ ref, literals }: Trial): ClauseRef {
    const { trail, arena, watches } = this.state;
    const { values, levels } = trail;
    let level: number = this.base;
    arena.data[ref + VIVIFIED] = 1;
    for (const literal of literals) {
      if (values[literal] > 0 && levels[literal >> 1] <= this.base) return NO_CLAUSE;
    }
    for (const literal of literals) {
      if (values[literal] !== 0 && levels[literal >> 1] <= level) {
        if (values[literal] < 0) continue;
        const reason: ClauseRef = trail.reasons[literal >> 1];
        const isWhole: boolean = reason === ref && level - this.base + 1 === literals.length;
        return isWhole ? NO_CLAUSE : this.conclude(ref, reason, literal);
      }
      if (level < trail.level && trail.leftSplit(level + 1) === (literal ^ 1)) level++;
      else {
        this.undo(level++);
        trail.open(literal ^ 1);
        const closing: ClauseRef = watches.propagate();
        if (closing !== NO_CLAUSE) return this.conclude(ref, closing, NONE);
      }
    }
    return NO_CLAUSE;
  }

  /** `clause` closes the trial, or implies the lemma's literal `implied`. */
  private conclude(ref: ClauseRef, clause: ClauseRef, implied: ContextLiteral): ClauseRef {
    const { trail, arena, watches } = this.state;
    const { analysis, lemmas, base } = this;
    const splits: ContextLiteral[] = analysis.explain(clause, COST.learnLiteral);
    const shorter: ContextLiteral[] = implied === NONE ? [] : [implied];
    for (let i: number = splits.length - 1; i >= 0; i--) shorter.push(splits[i] ^ 1);
    const glue: number = arena.data[ref + LEAST_GLUE];
    if (implied === NONE) this.undo(trail.level - 1);
    if (shorter.length >= arena.data[ref + SIZE] || shorter.length === 0) {
      if (implied !== NONE && clause !== ref && glue > LASTING_GLUE) lemmas.drop(ref);
      return NO_CLAUSE;
    }
    const step: StepRef = this.log?.chain(shorter, analysis) ?? NO_STEP;
    // Its two watches must lose their values, unless the second is false for as long as the guiding path lasts.
    const second: number = shorter.length > 1 ? trail.levels[shorter[1] >> 1] : 0;
    this.undo(Math.max(second - 1, base));
    const replacement: ClauseRef = lemmas.replace(ref, shorter, step);
    if (second > base) return NO_CLAUSE;
    return trail.imply(shorter[0], replacement) || watches.propagate();
  }

  private undo(level: number): void {
    const { trail, watches } = this.state;
    if (level >= trail.level) return;
    trail.undo(level);
    watches.head = trail.length;
  }

  /** Frees what was replaced. If more literals hold for good, and the search has earned it, the clauses that they satisfy go too. */
  private sweep(): void {
    const { trail, meter } = this.state;
    const cost: number = COST.groundClause * this.ground.refs.length;
    if (trail.lengthAt(0) === this.settled || cost > SHARE * (meter.spent - this.sweptAt)) {
      this.lemmas.collect();
      return;
    }
    this.lemmas.dropSatisfied();
    this.lemmas.collect((): void => this.ground.watch());
    meter.spent += cost;
    this.settled = trail.lengthAt(0);
    this.sweptAt = meter.spent;
  }
}
