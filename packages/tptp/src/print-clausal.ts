/**
 * The refutation of a DIMACS problem as a clausal proof. In DRAT each line is a clause that unit propagation derives from
 * those before it, or deletes one. LRAT numbers the clauses, and lists for each those that became unit, in order.
 */
import { atomOf, isPositive, type Literal, type Proof, type Step } from "@splitlab/logic/internal";
import { variableOf } from "./print-assignment.js";
import { parentsFirst } from "./step-order.js";

export type ClausalFormat = "drat" | "lrat";

/** The proof has a step that is no unit propagation over the problem's own variables. */
export class NotClausal extends Error {}

/** A clause of the file, or of the proof. */
interface Line {
  /** Its number in LRAT. A derived clause gets it when it is printed. */
  id: number;
  readonly literals: readonly Literal[];
  /** The clauses that become unit once this one is assumed false, and last one that is false. None in the file. */
  readonly hints: readonly Line[];
  /** How many lines that are still to be printed have it as a hint. */
  uses: number;
}

class Propagator {
  /** By literal: the last call in which it was false. */
  private readonly falseIn: Int32Array;
  private call: number = 0;

  constructor(steps: readonly Step[]) {
    let largest = 0;
    for (const step of steps)
      if ("literals" in step) for (const literal of step.literals) largest = Math.max(largest, literal);
    this.falseIn = new Int32Array(largest + 2);
  }

  /** The hints of `clause`, from among `parents`. */
  hints(clause: readonly Literal[], parents: Line[]): Line[] {
    const { falseIn } = this;
    const call: number = ++this.call;
    for (const literal of clause) falseIn[literal] = call;
    const hints: Line[] = [];
    // Parents mostly come in the order of propagation or against it, so each pass turns round.
    for (let left: Line[] = parents; ; left.reverse()) {
      const waiting: Line[] = [];
      for (const parent of left) {
        let open: Literal | undefined;
        let isWide = false;
        for (const literal of parent.literals) {
          if (falseIn[literal] === call || literal === open) continue;
          isWide = open !== undefined;
          if (isWide) break;
          open = literal;
        }
        if (open === undefined) return [...hints, parent];
        if (isWide) waiting.push(parent);
        else if (falseIn[open ^ 1] !== call) {
          falseIn[open ^ 1] = call;
          hints.push(parent);
        }
      }
      if (waiting.length === left.length) throw new NotClausal("a step is no unit propagation");
      left = waiting;
    }
  }

  isTautology(clause: readonly Literal[]): boolean {
    const call: number = ++this.call;
    for (const literal of clause) this.falseIn[literal] = call;
    return clause.some((literal: Literal): boolean => this.falseIn[literal ^ 1] === call);
  }
}

/** The place in the file of the clause that `step` restates. */
function placeOf(step: Step): number {
  let source: Step = step;
  while (source.parents.length === 1) [source] = source.parents;
  if (source.rule !== "input") throw new NotClausal("it defines new atoms");
  return Number(source.input?.name.slice(1));
}

/** The line of the empty clause. */
function lastLine({ root }: Proof): Line {
  const clauseParents = (step: Step): readonly Step[] => (step.rule === "clausify" ? [] : step.parents);
  const steps: Step[] = parentsFirst(root, clauseParents);
  const propagator = new Propagator(steps);
  const lines = new Map<Step, Line>();
  for (const step of steps) {
    if (step.rule === "clausify")
      lines.set(step, { id: placeOf(step), literals: step.literals, hints: [], uses: 0 });
    else if ("formula" in step) throw new NotClausal("it defines new atoms");
    else if (!propagator.isTautology(step.literals)) {
      const parents: Line[] = step.parents.flatMap((parent: Step): Line | [] => lines.get(parent) ?? []);
      const hints: Line[] = propagator.hints(step.literals, parents);
      // With one hint, that is a subset of the clause, and serves in its place.
      lines.set(step, hints.length === 1 ? hints[0] : { id: 0, literals: step.literals, hints, uses: 0 });
    }
  }
  const last = lines.get(root) as Line;
  // Checkers look for a derived empty clause, even if the file has one.
  return last.hints.length > 0 ? last : { id: 0, literals: [], hints: [last], uses: 0 };
}

/** `clauseCount` is that of the file. The text has no final line end. Throws `NotClausal`. */
export function printClausalProof(proof: Proof, clauseCount: number, format: ClausalFormat): string {
  const { bank } = proof;
  const words: string[] = [];
  const wordOf = (literal: Literal): string => {
    const variable: number | undefined = variableOf(bank, atomOf(literal));
    if (variable === undefined) throw new NotClausal("it defines new atoms");
    return isPositive(literal) ? `${variable}` : `-${variable}`;
  };
  const textOf = ({ literals }: Line): string =>
    [...new Set(literals.map((literal: Literal): string => (words[literal] ??= wordOf(literal)))), 0].join(
      " ",
    );
  const idsOf = (lines: readonly Line[]): string => [...lines.map(({ id }: Line): number => id), 0].join(" ");
  const isDerived = ({ hints }: Line): boolean => hints.length > 0;

  const derived: Line[] = parentsFirst(lastLine(proof), ({ hints }: Line): readonly Line[] => hints).filter(
    isDerived,
  );
  for (const { hints } of derived) for (const hint of hints) hint.uses++;
  const printed: string[] = [];
  for (const [index, line] of derived.entries()) {
    line.id = clauseCount + index + 1;
    printed.push(format === "drat" ? textOf(line) : `${line.id} ${textOf(line)} ${idsOf(line.hints)}`);
    // Checkers of DRAT differ on what the deletion of a unit means.
    const spent: Line[] = line.hints.filter(
      (hint: Line): boolean => --hint.uses === 0 && isDerived(hint) && hint.literals.length > 1,
    );
    if (spent.length === 0 || line.literals.length === 0) continue;
    if (format === "lrat") printed.push(`${line.id} d ${idsOf(spent)}`);
    else for (const hint of spent) printed.push(`d ${textOf(hint)}`);
  }
  return printed.join("\n");
}
