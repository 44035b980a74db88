/**
 * Checks a refutation from top to bottom. Each line is true in every model of the premises and the
 * negated conjecture, once the symbols that were introduced above it are given the right meaning.
 */
import type { Formula, InputFormula, Literal, SymbolId, Term, TermBank } from "@splitlab/logic/internal";
import { EQUALITY } from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import type { Definitions, Normal } from "./formulas.js";
import * as forms from "./formulas.js";
import { propagates, propagatesWithEquality } from "./propagation.js";
import { renaming, substitute, subsumes, variablesOf } from "./terms.js";
import { demand, Rejected } from "./verdict.js";

const { freeVariables, literalsOf, miniscope, multiplyOut, negated, normalise, shape, symbolsOf } = forms;

interface Line {
  readonly formula: Formula;
  readonly isConjecture: boolean;
  literals?: Literal[];
  defines?: { atom: Term; connective: "<=>" | "=>" | "<="; body: Formula };
  /** The clauses that it multiplies out to. Only a definition has a second direction. */
  readonly clauses: Map<string, Literal[]>[];
}

function clauseOf(line: Line): Literal[] {
  line.literals ??= [...new Set(literalsOf(line.formula))];
  return line.literals;
}

export class ProofChecker {
  private readonly lines = new Map<string, Line>();
  /** The symbols of the problem and of the lines so far. Any other is fresh. */
  private readonly known = new Set<SymbolId>([EQUALITY]);
  private readonly ofProblem: ReadonlySet<SymbolId>;
  private readonly byName = new Map<string, InputFormula[]>();
  private readonly leaves = new Set<string>();
  private readonly marks: Int32Array;

  constructor(
    private readonly bank: TermBank,
    private readonly inputs: readonly InputFormula[],
  ) {
    this.marks = new Int32Array(2 * bank.data.length);
    for (const input of inputs) {
      symbolsOf(bank, input.formula, this.known);
      this.byName.get(input.name)?.push(input) ?? this.byName.set(input.name, [input]);
    }
    this.ofProblem = new Set(this.known);
  }

  check(steps: readonly AnnotatedFormula[]): string {
    for (const step of steps) {
      const line: Line = { formula: step.formula, isConjecture: step.role === "conjecture", clauses: [] };
      try {
        demand(!this.lines.has(step.name), "its name is used twice");
        this.checkStep(line, step);
      } catch (error) {
        if (!(error instanceof Rejected)) throw error;
        throw new Rejected(`step ${step.name} (line ${step.line}): ${error.message}`);
      }
      symbolsOf(this.bank, step.formula, this.known);
      this.lines.set(step.name, line);
    }
    const last: AnnotatedFormula | undefined = steps.at(-1);
    const isFalse: boolean = last?.formula.kind === "truth" && !last.formula.value;
    demand(isFalse && last?.role !== "conjecture", "the proof does not end in $false");
    return `the proof's ${steps.length} steps refute the problem`;
  }

  private checkStep(line: Line, { source }: AnnotatedFormula): void {
    const [first, second, third] = source?.args ?? [];
    if (source?.name === "file" && second) this.checkLeaf(line, second.name);
    else if (source?.name === "introduced" && first) this.checkIntroduced(line, first.name);
    else {
      demand(source?.name === "inference" && third, "it names no file, inference or introduction");
      const rule: string = first.name;
      const status: string = rule === "skolemise" ? "esa" : rule === "negate_conjecture" ? "cth" : "thm";
      const given: string | undefined = second.args.find(({ name }) => name === "status")?.args[0]?.name;
      demand(given === status, `${rule} needs status(${status})`);
      const parents: Line[] = third.args.map(({ name }) => {
        const parent: Line | undefined = this.lines.get(name);
        if (!parent) throw new Rejected(`its parent ${name} is not an earlier step`);
        demand(parent.isConjecture === (status === "cth"), "the conjecture, and only it, must be negated");
        return parent;
      });
      demand(parents.length > 0 && this.follows(rule, line, parents), `it does not follow by ${rule}`);
    }
  }

  private checkLeaf(line: Line, name: string): void {
    const key = (formula: Formula, isConjecture: boolean): string =>
      `${isConjecture} ${shape(this.bank, normalise(this.bank, formula, "keep"))} ${name}`;
    for (const { formula, role } of this.byName.get(name) ?? [])
      this.leaves.add(key(formula, role === "conjecture"));
    this.byName.delete(name);
    const what: string = line.isConjecture ? "conjecture" : "premise";
    demand(this.leaves.has(key(line.formula, line.isConjecture)), `the problem has no such ${what} ${name}`);
  }

  private checkIntroduced(line: Line, rule: string): void {
    const bank: TermBank = this.bank;
    if (rule === "equality_axiom") {
      demand(propagatesWithEquality(bank, clauseOf(line), []), "it is not an axiom of equality");
    } else if (rule === "distinct_objects") {
      const isObject = (t: Term): boolean => t > 0 && bank.signature.kinds[bank.symbol(t)] === "object";
      const [literal] = clauseOf(line);
      const sides: Term[] =
        literal & 1 && bank.symbol(literal >> 1) === EQUALITY ? bank.args(literal >> 1) : [];
      demand(new Set(sides.filter(isObject)).size === 2, "it does not say that two distinct objects differ");
      demand(
        sides.every((side) => this.ofProblem.has(bank.symbol(side))),
        "it names an object that is in none of the formulas that the status is about",
      );
    } else {
      const f: Formula = line.formula.kind === "forall" ? line.formula.body : line.formula;
      demand(rule === "definition" && f.kind === "binary" && f.left.kind === "atom", "it is no definition");
      const [atom, connective, args] = [f.left.atom, f.connective, bank.args(f.left.atom)];
      demand(connective === "<=>" || connective === "=>" || connective === "<=", "it is no definition");
      demand(!this.known.has(bank.symbol(atom)), "the defined symbol is not fresh");
      demand(!symbolsOf(bank, f.right).has(bank.symbol(atom)), "the definition is circular");
      demand(
        new Set(args.filter((x) => x < 0)).size === args.length,
        "its arguments are not distinct variables",
      );
      demand(![...freeVariables(bank, f.right)].some((x) => !args.includes(x)), "its atom lacks a variable");
      line.defines = { atom, connective, body: f.right };
    }
  }

  private follows(rule: string, line: Line, parents: readonly Line[]): boolean {
    const { bank, known } = this;
    const [parent, ...others] = parents;
    const isLine = (expected: Normal, definitions?: Definitions): boolean =>
      shape(bank, expected, known) === shape(bank, normalise(bank, line.formula, "keep", definitions), known);
    switch (rule) {
      case "resolution":
        return propagates(clauseOf(line), parents.map(clauseOf), this.marks, this.lines.size + 1);
      case "paramodulation":
        return propagatesWithEquality(bank, clauseOf(line), parents.map(clauseOf));
      case "instantiate":
        return subsumes(bank, clauseOf(parent), clauseOf(line));
      case "clausify":
        return this.isClauseOf(clauseOf(line), parent);
      case "fold":
        return this.folds(clauseOf(line), clauseOf(parent), others[0]?.defines);
      case "normalise":
        return isLine(normalise(bank, parent.formula, "expand"));
      case "skolemise": {
        const expected: Normal = forms.skolemise(bank, miniscope(normalise(bank, parent.formula, "expand")));
        demand(isLine(expected), "it is not its parent with fresh Skolem symbols over all their variables");
        return true;
      }
      case "apply_definitions": {
        const definitions: Definitions = new Map();
        for (const { defines } of others) {
          demand(defines?.connective === "<=>", "every parent but the first must define an equivalence");
          definitions.set(bank.symbol(defines.atom), defines);
        }
        return isLine(normalise(bank, parent.formula, "keep"), definitions);
      }
      case "negate_conjecture": {
        const conjectures: InputFormula[] = this.inputs.filter(({ role }) => role === "conjecture");
        demand(new Set(parents).size === conjectures.length, "all conjectures must be negated together");
        return isLine(normalise(bank, negated(bank, conjectures), "keep"));
      }
      default:
        throw new Rejected(`there is no rule ${rule}`);
    }
  }

  private isClauseOf(clause: Literal[], parent: Line): boolean {
    const { bank } = this;
    const key = (literals: Literal[], rename = renaming()): string =>
      literals.map((literal) => 2 * substitute(bank, literal >> 1, rename) + (literal & 1)).join();
    let formula: Formula = parent.formula;
    let direction = 0;
    // The direction of a definition that is not used may have very many clauses.
    if (parent.defines?.connective === "<=>") {
      const { atom, body: right } = parent.defines;
      direction = +clause.some((l) => l % 2 === 0 && bank.symbol(l >> 1) === bank.symbol(atom));
      formula = { kind: "binary", connective: direction ? "<=" : "=>", left: { kind: "atom", atom }, right };
    }
    parent.clauses[direction] ??= new Map(
      multiplyOut(normalise(bank, formula, "expand")).map((all) => [key([...new Set(all)]), all]),
    );
    const clauses: Map<string, Literal[]> = parent.clauses[direction];
    return clauses.has(key(clause)) || [...clauses.values()].some((other) => subsumes(bank, other, clause));
  }

  private folds(clause: Literal[], parent: Literal[], defines: Line["defines"]): boolean {
    demand(defines && defines.connective !== "=>", "its second parent must be a definition");
    const { atom, body } = defines;
    const part = new Set<Literal>(literalsOf(body.kind === "forall" ? body.body : body));
    const rest: Literal[] = parent.filter((literal) => !part.has(literal));
    const outside = new Set<Term>(rest.flatMap((literal) => [...variablesOf(this.bank, literal >> 1)]));
    if (body.kind === "forall" && body.variables.some((y) => outside.has(y))) return false;
    const present = new Set<Literal>(clause);
    return present.has(2 * atom) && rest.every((literal) => present.has(literal));
  }
}
