/** Two ways of cutting a clause into smaller ones. A model of the result is a model of the input. */
import {
  atomOf,
  type Clause,
  type Disjunction,
  derive,
  type Literal,
  renumber,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { foldAll, type NamedPart, PartNamer, variablesOf } from "./clause-parts.js";
import type { ClauseSet, Disjunctions } from "./clause-set.js";

/** A variable in more literals than this is not searched for literals that a part could take along. */
const CROWDED = 64;

type Namer = Pick<PartNamer, "name">;
/** Makes the clause `rest`: what is left of `clause` when each of `parts` in turn gives way to its link. */
type Remainder<Member> = (
  bank: TermBank,
  clause: Member,
  parts: readonly NamedPart[],
  rest: Literal[],
) => Member;

const derived: Remainder<Clause> = (bank, clause, parts, rest) =>
  derive("instantiate", rest, () => [foldAll(bank, clause, parts)], clause.fromConjecture);

function splitEach<Member extends Disjunction>(
  set: ClauseSet<Member>,
  split: (graph: VariableGraph, clause: Disjunction, namer: Namer) => NamedPart[],
  remainder: Remainder<Member>,
): ClauseSet<Member | Clause> {
  const { bank } = set;
  const namer = new PartNamer<Member>(bank);
  let changed = false;
  for (const clause of set.clauses) {
    const hasSecondVariable = (literal: Literal): boolean => bank.span(atomOf(literal)) > 1;
    if (clause.literals.length > 1 && clause.literals.some(hasSecondVariable)) {
      const graph = new VariableGraph(bank, clause.literals);
      const parts = split(graph, clause, namer);
      if (parts.length > 0) {
        namer.clauses.push(remainder(bank, clause, parts, renumber(bank, [...graph.literals.keys()])));
        changed = true;
        continue;
      }
    }
    namer.clauses.push(clause);
  }
  return changed ? { bank, clauses: namer.clauses } : set;
}

/** Which literals of one clause hold which variables. */
class VariableGraph {
  readonly literals = new Map<Literal, readonly Term[]>();
  readonly occurrences = new Map<Term, Set<Literal>>();

  constructor(
    private readonly bank: TermBank,
    literals: readonly Literal[],
  ) {
    for (const literal of literals) this.add(literal);
  }

  variablesOf(literal: Literal): readonly Term[] {
    return this.literals.get(literal) ?? [];
  }

  literalsWith(variable: Term): ReadonlySet<Literal> {
    return this.occurrences.get(variable) ?? new Set();
  }

  /** Replaces `part` by a name over the variables that it shares with the rest. */
  cut(part: readonly Literal[], namer: Namer, fromConjecture: boolean): NamedPart {
    const shared = new Set<Term>();
    for (const literal of part) {
      for (const variable of this.variablesOf(literal)) {
        const holders = this.occurrences.get(variable) as Set<Literal>;
        holders.delete(literal);
        shared.add(variable);
        if (holders.size > 0) continue;
        shared.delete(variable);
        this.occurrences.delete(variable);
      }
      this.literals.delete(literal);
    }
    const named: NamedPart = namer.name(part, shared, fromConjecture);
    this.add(named.link);
    return named;
  }

  private add(literal: Literal): void {
    const variables: Term[] = variablesOf(this.bank, [literal]);
    this.literals.set(literal, variables);
    for (const v of variables)
      this.occurrences.set(v, (this.occurrences.get(v) ?? new Set<Literal>()).add(literal));
  }
}

/** The non-ground literals, grouped so that no two groups share a variable. */
function components(graph: VariableGraph): Literal[][] {
  const seen = new Set<Term>();
  const found: Literal[][] = [];
  for (const first of graph.occurrences.keys()) {
    if (seen.has(first)) continue;
    const variables = new Set<Term>([first]);
    const literals = new Set<Literal>();
    for (const variable of variables) {
      seen.add(variable);
      for (const literal of graph.literalsWith(variable)) {
        if (literals.has(literal)) continue;
        literals.add(literal);
        for (const other of graph.variablesOf(literal)) variables.add(other);
      }
    }
    found.push([...literals]);
  }
  return found;
}

/** Where a clause has several variable-disjoint non-ground components, names each by a proposition. */
export function splitClauses(set: ClauseSet): ClauseSet {
  return splitEach(
    set,
    (graph: VariableGraph, clause: Disjunction, namer: Namer): NamedPart[] => {
      const parts: Literal[][] = components(graph);
      if (parts.length < 2) return [];
      return parts.map((part: Literal[]): NamedPart => graph.cut(part, namer, clause.fromConjecture));
    },
    derived,
  );
}

/** The literals that hold `variable`, and others that need no further variable than those do. */
function partAround(graph: VariableGraph, variable: Term, neighbours: ReadonlySet<Term>): Literal[] {
  const part = new Set<Literal>(graph.literalsWith(variable));
  for (const neighbour of neighbours) {
    if (graph.literalsWith(neighbour).size > CROWDED) continue;
    for (const literal of graph.literalsWith(neighbour)) {
      if (part.has(literal)) continue;
      if (graph.variablesOf(literal).every((v: Term): boolean => neighbours.has(v))) part.add(literal);
    }
  }
  return [...part];
}

/** Cuts off the variable with the fewest neighbours, until every variable meets every other. */
function eliminateVariables(graph: VariableGraph, clause: Disjunction, namer: Namer): NamedPart[] {
  const count: number = graph.occurrences.size;
  for (const variables of graph.literals.values()) if (variables.length === count) return [];
  // A variable is among its own neighbours. `byDegree` keeps stale entries, which are skipped.
  const neighbours = new Map<Term, Set<Term>>();
  const byDegree: Term[][] = Array.from({ length: count + 1 }, (): Term[] => []);
  for (const variable of graph.occurrences.keys()) neighbours.set(variable, new Set());
  const around = (variable: Term): Set<Term> => neighbours.get(variable) as Set<Term>;
  const connect = (variables: readonly Term[]): void => {
    for (const variable of variables) for (const other of variables) around(variable).add(other);
  };
  for (const variables of graph.literals.values()) connect(variables);
  for (const [variable, others] of neighbours) byDegree[others.size].push(variable);

  const parts: NamedPart[] = [];
  for (let degree = 1; degree < graph.occurrences.size; ) {
    const variable: Term | undefined = byDegree[degree].pop();
    if (variable === undefined) degree++;
    else if (graph.occurrences.has(variable) && around(variable).size === degree) {
      const part: NamedPart = graph.cut(
        partAround(graph, variable, around(variable)),
        namer,
        clause.fromConjecture,
      );
      const shared: readonly Term[] = graph.variablesOf(part.link);
      parts.push(part);
      connect(shared);
      for (const kept of shared) {
        for (const other of part.variables) if (!graph.occurrences.has(other)) around(kept).delete(other);
        byDegree[around(kept).size].push(kept);
        degree = Math.min(degree, around(kept).size);
      }
    }
  }
  return parts;
}

/**
 * Splits clauses into ones with fewer variables, linked by fresh predicates over the variables that
 * they share, as Paradox does. The number of ground instances is exponential in that of variables.
 */
export function splitForGrounding(set: ClauseSet): ClauseSet {
  return splitEach(set, eliminateVariables, derived);
}

/** The same, for clauses that never stand in a proof. */
export function splitForModels(set: Disjunctions): Disjunctions {
  return splitEach(set, eliminateVariables, (_bank, { fromConjecture }, _parts, literals) => ({
    literals,
    fromConjecture,
  }));
}
