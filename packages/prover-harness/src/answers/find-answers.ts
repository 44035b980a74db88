/** Several answers to a question: after each proof, it is asked again for the named tuples that no proof has had. */
import { OptionError } from "@splitlab/core";
import type { InputFormula, Problem, Term } from "@splitlab/logic/internal";
import type { ProveOptions, Result, Stats } from "../api.js";
import { totalStats } from "../stats.js";
import { Inquiry, type Tuple } from "./inquiry.js";
import { type Compound, without } from "./patterns.js";

type Limits = Pick<ProveOptions, "timeLimit" | "workLimit" | "signal">;
type Answer = NonNullable<Result["answers"]>;

/** How to look for the answers to a question. The limits are for all searches together. */
export interface AnswersOptions extends Limits {
  /** How many answers are wanted. */
  readonly most: number;
  /** Runs each search: `proveAuto`, or a function that adds a strategy and calls `prove`. */
  readonly search: (problem: Problem, options: Limits & Pick<ProveOptions, "proof">) => Promise<Result>;
  /** The result of a search of the problem, with its proof, if there has been one already. */
  readonly first?: Result;
  /** Hears of the answers so far, each time that they change. */
  readonly onAnswers?: (allAnswers: readonly Answer[]) => void;
}

/** The result of the first search, with the counters of all. `answers` is the first of `allAnswers`. */
export interface AnswersResult extends Result {
  /** Different answers, each of them tuples of which at least one answers the question. Single tuples come first. */
  readonly allAnswers: readonly Answer[];
}

/** That there is no further answer may never be shown. With no limit, a search gets this much work, beside a multiple of the first's. */
const LEAST_WORK = 50_000_000;
const WORK_FACTOR = 10;
/** The same for the test of one tuple of several, which is often no answer. */
const LEAST_TEST_WORK = 3_000_000;
/** Skolem terms may give proof after proof, and no named answer. */
const MOST_IN_VAIN = 50;
const MOST_PATTERNS = 200_000;

class Answering {
  stats: Stats;
  private readonly definite: Tuple[] = [];
  private indefinite: Tuple[][] = [];
  private open: Compound[];

  constructor(
    private readonly inquiry: Inquiry,
    private readonly first: Result,
    private readonly options: AnswersOptions,
    private readonly deadline: number,
  ) {
    this.stats = first.stats;
    this.open = [inquiry.all];
  }

  get answers(): Answer[] {
    const all: Tuple[][] = [...this.definite.map((tuple: Tuple): Tuple[] => [tuple]), ...this.indefinite];
    const texts = (tuples: Tuple[]): Answer => tuples.map(({ text }: Tuple): readonly string[] => text);
    return all.slice(0, this.options.most).map(texts);
  }

  /** Gives why it ended early, if it did. */
  async run(found: Tuple[]): Promise<string | undefined> {
    const { inquiry, options } = this;
    const isLimited: boolean = (options.timeLimit ?? options.workLimit) !== undefined;
    const work: number = isLimited ? Infinity : LEAST_WORK + WORK_FACTOR * this.first.stats.work;
    let tuples: Tuple[] = found;
    let last: Result = this.first;
    for (let inVain = 0; ; ) {
      if (tuples.length === 0) return "a proof has no tuples that are small enough";
      inVain = (await this.take(tuples, LEAST_TEST_WORK + WORK_FACTOR * last.stats.work)) ? 0 : inVain + 1;
      if (this.definite.length >= options.most || this.open.length === 0) return undefined;
      if (inVain > MOST_IN_VAIN) return `${MOST_IN_VAIN} proofs in a row gave no new named answer`;
      if (this.open.length > MOST_PATTERNS) return "the tuples that remain are too many to list";
      last = await this.search(
        this.open.map((pattern: Compound): Term => inquiry.atomOf(pattern)),
        work,
      );
      if (last.status === "Satisfiable") return undefined;
      if (last.proof === undefined) return last.message ?? last.status;
      tuples = inquiry.tuplesOf(last.proof, true);
    }
  }

  /** Gives whether the tuples of a proof have led to a new answer. */
  private async take(tuples: Tuple[], testWork: number): Promise<boolean> {
    let isNew = false;
    if (tuples.length === 1) isNew = this.add(tuples);
    else {
      for (const { atom } of tuples) {
        if (atom === undefined || this.definite.length >= this.options.most) continue;
        const { proof } = await this.search([atom], testWork);
        if (proof !== undefined && this.add(this.inquiry.tuplesOf(proof, true))) isNew = true;
      }
      isNew ||= this.add(tuples);
    }
    for (const { pattern } of tuples) {
      if (this.open.length > MOST_PATTERNS) break;
      this.open = this.open.flatMap((each: Compound): Compound[] =>
        without(each, pattern, this.inquiry.alternatives),
      );
    }
    return isNew;
  }

  /** Keeps the tuples if they are named, and say something new. */
  private add(tuples: Tuple[]): boolean {
    const { inquiry } = this;
    const isKnown = (tuple: Tuple): boolean =>
      this.definite.some((known: Tuple): boolean => inquiry.covers(known, tuple));
    if (
      tuples.length === 0 ||
      tuples.some((tuple: Tuple): boolean => tuple.atom === undefined || isKnown(tuple))
    )
      return false;
    if (tuples.length === 1) this.definite.push(tuples[0]);
    else if (
      this.indefinite.length < this.options.most &&
      !this.indefinite.some((known: Tuple[]): boolean => overlap(known, tuples))
    )
      this.indefinite.push(tuples);
    else return false;
    this.indefinite = this.indefinite.filter((each: Tuple[]): boolean => !each.some(isKnown));
    this.options.onAnswers?.(this.answers);
    return true;
  }

  private async search(atoms: readonly Term[], work: number): Promise<Result> {
    const { search, workLimit = Infinity, timeLimit, signal } = this.options;
    const left: number = Math.max(1, Math.min(work, workLimit - this.stats.work));
    const result: Result = await search(this.inquiry.restrictedTo(atoms), {
      proof: true,
      signal,
      workLimit: Number.isFinite(left) ? left : undefined,
      timeLimit: timeLimit === undefined ? undefined : Math.max(0, this.deadline - performance.now()) / 1000,
    });
    this.stats = totalStats([this.stats, result.stats]);
    return result;
  }
}

const overlap = (first: readonly Tuple[], second: readonly Tuple[]): boolean =>
  first.some(({ atom }: Tuple): boolean => second.some((tuple: Tuple): boolean => tuple.atom === atom));

/**
 * Proves `problem`, and looks for up to `most` different answers to its question that have only the problem's own
 * symbols. If it finds none, the one answer is that of the first proof. `message` says why a search for more ended early.
 */
export async function findAnswers(problem: Problem, options: AnswersOptions): Promise<AnswersResult> {
  const { most, search, timeLimit, workLimit, signal } = options;
  if (!Number.isInteger(most) || most < 1)
    throw new OptionError(`findAnswers: most must be a whole number of at least 1, not ${most}`);
  const deadline: number = performance.now() + (timeLimit ?? Infinity) * 1000;
  const first: Result =
    options.first ?? (await search(problem, { proof: true, timeLimit, workLimit, signal }));
  const question = problem.formulas.find(({ question }: InputFormula): boolean => question === true);
  if (first.answers === undefined) return { ...first, allAnswers: [] };
  if (first.proof === undefined || question?.formula.kind !== "exists")
    return { ...first, allAnswers: [first.answers] };
  const inquiry: Inquiry = new Inquiry(problem, question, question.formula);
  const answering: Answering = new Answering(inquiry, first, options, deadline);
  const why: string | undefined = await answering.run(inquiry.tuplesOf(first.proof, false));
  const allAnswers: Answer[] = answering.answers.length > 0 ? answering.answers : [first.answers];
  const message: string | undefined = why && `the search for more answers ended: ${why}`;
  return {
    ...first,
    stats: answering.stats,
    answers: allAnswers[0],
    allAnswers,
    ...(message && { message }),
  };
}
