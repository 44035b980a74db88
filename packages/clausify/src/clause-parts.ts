/** Naming a part of a clause: `R | D(x, y)`, with no `y` in `R`, becomes `R | d(x)` and `~d(x) | D(x, y)`. */
import {
  atomOf,
  type Clause,
  complement,
  derive,
  type Formula,
  type FormulaStep,
  forall,
  formulaOf,
  isPositive,
  type Literal,
  literalOf,
  type Origin,
  placeholderIndex,
  placeholdersOf,
  renumber,
  substituteLiteral,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";

/** A named part, in variables of its own. */
interface Name {
  /** `![x]: (d(x) <=> ![y]: D(x, y))`. */
  readonly definition: FormulaStep;
  /** `d(x)`. */
  readonly defined: Literal;
  /** What stands for the part: `d(x)`, or `~e(x)` where `e(x) <=> ~d(x)`. */
  readonly link: Literal;
  /** `~e(x) | ~d(x)`, if there is an `e`. */
  readonly exclusion?: Clause;
}

/** One use of a name, in the variables of the clause that it is used in. */
export interface NamedPart {
  readonly literals: readonly Literal[];
  readonly link: Literal;
  readonly name: Name;
  /** The clause's variable for each of the name's. */
  readonly variables: readonly Term[];
}

export function variablesOf(bank: TermBank, literals: readonly Literal[]): Term[] {
  const found = new Set<Term>();
  for (const literal of literals) placeholdersOf(bank, atomOf(literal), found);
  return [...found];
}

function define(defined: Literal, args: readonly Term[], right: Formula): FormulaStep {
  const body: Formula = { kind: "binary", connective: "<=>", left: formulaOf(defined), right };
  return { formula: forall(args, body), rule: "definition", parents: [] };
}

/** Gives out names, the same one to parts that are variants, and collects the resulting clauses. */
export class PartNamer<Other = never> {
  readonly clauses: (Clause | Other)[] = [];
  private readonly names = new Map<string, Name>();

  constructor(private readonly bank: TermBank) {}

  /** Names `literals`, whose `shared` variables also occur in the rest of their clause. */
  name(literals: readonly Literal[], shared: ReadonlySet<Term>, fromConjecture: boolean): NamedPart {
    const bank: TermBank = this.bank;
    const sorted: Literal[] = literals
      .map((literal: Literal): Literal[] => [substituteLiteral(bank, literal, () => variable(0)), literal])
      .sort((a: Literal[], b: Literal[]): number => a[0] - b[0])
      .map(([, literal]: Literal[]): Literal => literal);
    const variables: Term[] = variablesOf(bank, sorted);
    const part: Literal[] = renumber(bank, sorted);
    const args: Term[] = variables.flatMap((v: Term, i: number): Term[] =>
      shared.has(v) ? [variable(i)] : [],
    );
    const key = `${part}/${args}`;
    const name: Name = this.names.get(key) ?? this.introduce(part, args, fromConjecture);
    this.names.set(key, name);
    const link: Literal = substituteLiteral(
      bank,
      name.link,
      (v: Term): Term => variables[placeholderIndex(v)],
    );
    return { literals, link, name, variables };
  }

  private introduce(part: readonly Literal[], args: readonly Term[], fromConjecture: boolean): Name {
    const bank: TermBank = this.bank;
    const origin: Origin = { kind: "part", standsFor: () => part.map(atomOf), fromConjecture };
    const fresh = (): Literal =>
      literalOf(bank.make(bank.signature.fresh("part", args.length, "predicate", origin), args), true);
    const shared = new Set<Term>(args);
    const own: Term[] = variablesOf(bank, part).filter((v: Term): boolean => !shared.has(v));
    const body: Formula = part.length === 1 ? formulaOf(part[0]) : { kind: "or", parts: part.map(formulaOf) };
    const defined: Literal = fresh();
    const definition: FormulaStep = define(defined, args, forall(own, body));
    const unfolded: Clause = derive("clausify", [...part, complement(defined)], [definition], fromConjecture);
    if (part.some(isPositive)) {
      this.clauses.push(unfolded);
      return { definition, defined, link: defined };
    }
    // A negative part gets a negative link, so that Horn clauses stay Horn.
    const opposite: Literal = fresh();
    const negation: FormulaStep = define(opposite, args, formulaOf(complement(defined)));
    const cover: Clause = derive("clausify", [opposite, defined], [negation]);
    const exclusion: Clause = derive("clausify", [complement(opposite), complement(defined)], [negation]);
    this.clauses.push(derive("resolution", [...part, opposite], [unfolded, cover], fromConjecture));
    return { definition, defined, link: complement(opposite), exclusion };
  }
}

/** The proof steps. Each fold needs the clause renamed to the variables of its definition. */
export function foldAll(bank: TermBank, clause: Clause, parts: readonly NamedPart[]): Clause {
  let step: Clause = clause;
  let literals: readonly Literal[] = clause.literals;
  for (const { literals: part, link, name, variables } of parts) {
    const own = new Map<Term, Term>(variables.map((v: Term, i: number): [Term, Term] => [v, variable(i)]));
    const image = (v: Term): Term => own.get(v) ?? variable(variables.length + placeholderIndex(v));
    const rename = (literal: Literal): Literal => substituteLiteral(bank, literal, image);
    const leaving = new Set<Literal>(part);
    const rest: Literal[] = literals.filter((literal: Literal): boolean => !leaving.has(literal));
    const restWith = (last: Literal): Literal[] => [...new Set([...rest.map(rename), last])];
    step = derive("instantiate", literals.map(rename), [step]);
    step = derive("fold", restWith(name.defined), [step, name.definition]);
    if (name.exclusion !== undefined)
      step = derive("resolution", restWith(name.link), [step, name.exclusion]);
    literals = [...new Set([...rest, link])];
  }
  return step;
}
