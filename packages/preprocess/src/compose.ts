/**
 * Function-free rules `p(...) => q(...)` can lead from a fact through exponentially many others, as a
 * counter does. This walks such a chain, and resolves each stretch that it has walked into one rule.
 * A stretch reads only some of the arguments, so it applies again wherever the others differ, and
 * the stretches double in length.
 */

import type { ClauseSet } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  COST,
  complement,
  derive,
  generalises,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  match,
  placeholderIndex,
  placeholdersOf,
  type SymbolId,
  substitute,
  type Term,
  type TermBank,
  Unifier,
  variable,
} from "@splitlab/logic/internal";

const MOST_WORK = 2_000_000;
const MOST_STEPS = 1500;
const MOST_NEW_FACTS = 64;
/** With fewer arguments, chains are too short to matter. */
const LEAST_ARITY = 4;
/** A fact this many rule applications away is worth handing to the search. */
const FAR = 1000;

/** The clause `~body | head`, which stands for `length` applications of given rules. */
interface Rule {
  readonly body: Term;
  readonly head: Term;
  readonly clause: Clause;
  readonly length: number;
  /** How many arguments the body tests. */
  readonly reads: number;
}

/** The walk so far, latest stretch first. Each reads fewer arguments than the one before it. */
interface Stretch {
  readonly rule: Rule;
  readonly before: Stretch | undefined;
}

/** A ground fact that the walk has reached. */
interface Stop {
  readonly fact: Clause;
  readonly distance: number;
  readonly walked: Stretch | undefined;
}

/** A negative literal, outside the rules, that the walk should not jump over. */
interface Goal {
  readonly atom: Term;
  readonly clause: Clause;
}

const implication = (body: Term, head: Term): Literal[] => [literalOf(body, false), literalOf(head, true)];

function ruleOf(bank: TermBank, body: Term, head: Term, clause: Clause, length: number): Rule {
  return { body, head, clause, length, reads: bank.arity(body) - placeholdersOf(bank, body).size };
}

/** `clause` as a rule that takes ground facts to ground facts, if it is one. */
function asRule(bank: TermBank, clause: Clause): Rule | undefined {
  const [first, second] = clause.literals;
  if (clause.literals.length !== 2 || isPositive(first) === isPositive(second)) return undefined;
  const body: Term = atomOf(isPositive(first) ? second : first);
  const head: Term = atomOf(isPositive(first) ? first : second);
  if (bank.arity(body) < LEAST_ARITY || bank.depth(body) > 1 || bank.depth(head) > 1) return undefined;
  const bound: Set<Term> = placeholdersOf(bank, body);
  const safe: boolean = bank.args(head).every((arg: Term): boolean => arg > 0 || bound.has(arg));
  return safe ? ruleOf(bank, body, head, clause, 1) : undefined;
}

function append<T>(lists: Map<SymbolId, T[]>, symbol: SymbolId, item: T): void {
  if (!lists.has(symbol)) lists.set(symbol, []);
  lists.get(symbol)?.push(item);
}

class Walk {
  /** Far facts that some clause asks for. */
  readonly found: Clause[] = [];
  private readonly rules = new Map<SymbolId, Rule[]>();
  private readonly goals = new Map<SymbolId, Goal[]>();
  private readonly known = new Set<string>();
  private readonly visited = new Set<Term>();
  private readonly unifier: Unifier;
  private readonly deadline: number;

  constructor(
    private readonly bank: TermBank,
    clauses: readonly Clause[],
    private readonly meter: Meter,
  ) {
    this.unifier = new Unifier(bank);
    this.deadline = meter.spent + MOST_WORK;
    for (const clause of clauses) {
      const rule: Rule | undefined = asRule(bank, clause);
      if (rule !== undefined) this.learn(rule);
      else {
        for (const literal of clause.literals) {
          if (!isPositive(literal))
            append(this.goals, bank.symbol(atomOf(literal)), { atom: atomOf(literal), clause });
        }
      }
    }
  }

  /** Goes depth first from `fact`, and gives the empty clause if it reaches a denied fact. */
  from(fact: Clause): Clause | undefined {
    const path: Stop[] = [{ fact, distance: 0, walked: undefined }];
    if (!this.rules.has(this.bank.symbol(atomOf(fact.literals[0])))) return undefined;
    this.visited.add(atomOf(fact.literals[0]));
    while (path.length > 0 && this.visited.size < MOST_STEPS && this.meter.spent < this.deadline) {
      const next: Stop | undefined = this.step(path[path.length - 1]);
      if (next === undefined) path.pop();
      else {
        const empty: Clause | undefined = this.meetGoals(next);
        if (empty !== undefined) return empty;
        path.push(next);
      }
    }
    return undefined;
  }

  /** Applies the longest rule that leads to a new fact and jumps over no goal. */
  private step({ fact, distance, walked }: Stop): Stop | undefined {
    const bank: TermBank = this.bank;
    const atom: Term = atomOf(fact.literals[0]);
    const rules: readonly Rule[] = this.rules.get(bank.symbol(atom)) ?? [];
    let best: Rule | undefined;
    let reached: Term = atom;
    this.meter.spend(COST.chainRule * rules.length);
    for (const rule of rules) {
      const bindings: Term[] = [];
      if (rule.length <= (best?.length ?? 0) || !match(bank, rule.body, atom, bindings)) continue;
      this.meter.spend(COST.chainArgument * bank.arity(atom));
      const head: Term = substitute(bank, rule.head, (v: Term): Term => bindings[placeholderIndex(v)]);
      if (this.visited.has(head) || (rule.length > 1 && this.mayPassGoal(rule, head))) continue;
      best = rule;
      reached = head;
    }
    if (best === undefined) return undefined;
    this.visited.add(reached);
    const instance: Clause = derive("instantiate", implication(atom, reached), [best.clause]);
    const fromConjecture: boolean = fact.fromConjecture || best.clause.fromConjecture;
    return {
      fact: derive("resolution", [literalOf(reached, true)], [fact, instance], fromConjecture),
      distance: distance + best.length,
      walked: this.extended(walked, best),
    };
  }

  /** Whether a goal agrees with `reached` on all the arguments that `rule` merely carries along. */
  private mayPassGoal(rule: Rule, reached: Term): boolean {
    const bank: TermBank = this.bank;
    const goals: readonly Goal[] = this.goals.get(bank.symbol(reached)) ?? [];
    this.meter.spend(goals.length * bank.arity(reached));
    return goals.some(({ atom }: Goal): boolean =>
      bank
        .args(atom)
        .every(
          (arg: Term, i: number) => arg < 0 || bank.arg(rule.head, i) > 0 || arg === bank.arg(reached, i),
        ),
    );
  }

  private meetGoals({ fact, distance }: Stop): Clause | undefined {
    const bank: TermBank = this.bank;
    const literal: Literal = fact.literals[0];
    const goals: readonly Goal[] = this.goals.get(bank.symbol(atomOf(literal))) ?? [];
    this.meter.spend(COST.chainRule * goals.length);
    const met: Goal[] = goals.filter(({ atom }: Goal): boolean => generalises(bank, atom, atomOf(literal)));
    const denial: Clause | undefined = met.find(
      ({ clause }: Goal): boolean => clause.literals.length === 1,
    )?.clause;
    if (denial !== undefined) {
      const instance: Clause = derive("instantiate", [complement(literal)], [denial]);
      return derive("resolution", [], [fact, instance], fact.fromConjecture || denial.fromConjecture);
    }
    if (met.length > 0 && distance >= FAR && this.found.length < MOST_NEW_FACTS) this.found.push(fact);
    return undefined;
  }

  /** A rule that reads as much as the stretches before it ends them, like a carry: they become one. */
  private extended(walked: Stretch | undefined, rule: Rule): Stretch {
    let ended: Rule | undefined;
    let before: Stretch | undefined = walked;
    for (; before !== undefined && before.rule.reads <= rule.reads; before = before.before) {
      ended = ended === undefined ? before.rule : this.compose(before.rule, ended);
    }
    return { rule: ended === undefined ? rule : this.compose(ended, rule), before };
  }

  /** The resolvent. The two have just been applied in a row, so they unify. */
  private compose(first: Rule, second: Rule): Rule {
    const { bank, unifier } = this;
    const base: number = bank.span(first.body);
    unifier.reserve(base + bank.span(second.body));
    unifier.unify(first.head, 0, second.body, base);
    const names = new Map<number, Term>();
    const image = (slot: number): Term => {
      if (!names.has(slot)) names.set(slot, variable(names.size));
      return names.get(slot) as Term;
    };
    const body: Term = unifier.instance(first.body, 0, image);
    const middle: Term = unifier.instance(first.head, 0, image);
    const head: Term = unifier.instance(second.head, base, image);
    unifier.undo(0);
    this.meter.spend(COST.composedArgument * bank.arity(body));
    const parents = (): Clause[] => [
      derive("instantiate", implication(body, middle), [first.clause]),
      derive("instantiate", implication(middle, head), [second.clause]),
    ];
    const fromConjecture: boolean = first.clause.fromConjecture || second.clause.fromConjecture;
    const clause: Clause = derive("resolution", implication(body, head), parents, fromConjecture);
    return this.learn(ruleOf(bank, body, head, clause, first.length + second.length));
  }

  private learn(rule: Rule): Rule {
    const key = `${rule.body} ${rule.head}`;
    if (!this.known.has(key)) append(this.rules, this.bank.symbol(rule.body), rule);
    this.known.add(key);
    return rule;
  }
}

/**
 * Adds the empty clause if a chain of rules reaches a denied fact, and otherwise the far facts that other
 * clauses ask for. The work is bounded. Gives `set` itself if there is nothing to add.
 */
export function composeChains(set: ClauseSet, meter: Meter): ClauseSet {
  const { bank, clauses } = set;
  meter.spend(clauses.length);
  const carriesArguments = (clause: Clause): boolean =>
    asRule(bank, clause) !== undefined && !bank.isGround(atomOf(clause.literals[0]));
  if (!clauses.some(carriesArguments)) return set;
  const walk = new Walk(bank, clauses, meter);
  for (const clause of clauses) {
    const [literal] = clause.literals;
    if (clause.literals.length !== 1 || !isPositive(literal) || !bank.isGround(atomOf(literal))) continue;
    const empty: Clause | undefined = walk.from(clause);
    if (empty !== undefined) return { bank, clauses: [empty, ...clauses] };
  }
  return walk.found.length === 0 ? set : { bank, clauses: [...clauses, ...walk.found] };
}
