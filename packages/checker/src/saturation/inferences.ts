/**
 * Every inference of ordered resolution and superposition from a set of clauses. Below, σ is the most general
 * unifier of the primed and unprimed terms, and each literal that is shown must be *eligible* under it: the
 * selected one of its clause, or in a clause that selects none, one that no other literal exceeds. The
 * side of an equation that is shown first must not be the smaller.
 */
import {
  atomOf,
  equalityOfValue,
  isPositive,
  type Literal,
  literalOf,
  type SymbolId,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import type { Clause } from "../proof/propagation.js";
import {
  type Bindings,
  isEquation,
  isVariable,
  renaming,
  resolve,
  substituteLiteral,
  unify,
} from "../terms.js";
import type { Effort } from "./effort.js";
import type { Ordering } from "./ordering.js";
import type { Member } from "./read-saturation.js";
import { TermIndex } from "./term-index.js";

export interface Inference {
  readonly rule: string;
  readonly premises: readonly Member[];
  /** Forms of the conclusion, any of which would serve the calculus. */
  readonly conclusions: readonly Clause[];
}

/** Says whether the unit equations rewrite an argument of a term or atom. */
export interface Reducibility {
  hasReducibleArgument(term: Term): boolean;
}

/** An atom, or one side of an equation, in its clause. */
interface Place {
  readonly member: Member;
  readonly index: number;
  readonly positive: boolean;
  /** For an equation, the equality of its sort. */
  readonly predicate: SymbolId;
  readonly term: Term;
  /** The other side. */
  readonly other: Term | undefined;
}

export function* inferencesFrom(
  bank: TermBank,
  members: readonly Member[],
  ordering: Ordering,
  units: Reducibility,
  effort: Effort,
): Generator<Inference> {
  const rules = new Rules(bank, ordering, units, effort);
  // Two premises must share no variable, so one has the even variables and the other the odd ones.
  const placesOf = (member: Member, parity: number): Place[] => {
    const rename = renaming((index) => variable(2 * index + parity));
    const literals = member.literals.map((literal) => substituteLiteral(bank, literal, rename));
    return rules.eligiblePlaces({ ...member, literals });
  };
  const atoms = new TermIndex<Place>(bank, effort);
  const sides = new TermIndex<Place>(bank, effort);
  for (const place of members.flatMap((member) => placesOf(member, 1)))
    if (place.positive) (place.other === undefined ? atoms : sides).add(place.term, place);

  for (const place of members.flatMap((member) => placesOf(member, 0))) {
    const { positive, term, other } = place;
    if (positive) yield* rules.factoring(place);
    else if (other !== undefined) yield* rules.equalityResolution(place, other);
    else for (const partner of atoms.unifying(term)) yield* rules.resolution(partner, place);
    for (const target of subtermsOf(bank, other === undefined ? bank.args(term) : [term]))
      for (const partner of sides.unifying(target)) yield* rules.superposition(partner, place, target);
  }
}

/** Variables are left out. */
function subtermsOf(bank: TermBank, terms: readonly Term[]): Set<Term> {
  const found = new Set(terms.filter((term) => !isVariable(term)));
  for (const term of found) for (const arg of bank.args(term)) if (!isVariable(arg)) found.add(arg);
  return found;
}

const restOf = ({ member, index }: Place): Literal[] => member.literals.toSpliced(index, 1);

class Rules {
  private unifier: Bindings = new Map();

  constructor(
    private readonly bank: TermBank,
    private readonly ordering: Ordering,
    private readonly units: Reducibility,
    private readonly effort: Effort,
  ) {}

  /** The places that some substitution may leave eligible. */
  eligiblePlaces(member: Member): Place[] {
    this.unifier = new Map();
    const places = member.literals.flatMap((_, index) => this.placesAt(member, index));
    return places.filter((place) => this.isEligible(place));
  }

  /**
   *     C | A      D | ~A'
   *     ──────────────────  resolution
   *          (C | D)σ
   */
  *resolution(from: Place, into: Place): Generator<Inference> {
    if (!this.unifies(from.term, into.term) || !this.mayProduce(from) || !this.isEligible(into)) return;
    yield this.conclude("resolution", [from, into], [[...restOf(from), ...restOf(into)]]);
  }

  /**
   *     C | A | A'                      C | s = t | s' = u
   *     ──────────  factoring         ──────────────────────  equality factoring
   *      (C | A')σ                    (C | t != u | s' = u)σ
   *
   * Only the first of the two literals has to be eligible.
   */
  *factoring(place: Place): Generator<Inference> {
    const { member, index, term, other: t } = place;
    for (const twin of member.literals.flatMap((_, i) => (i === index ? [] : this.placesAt(member, i)))) {
      const u = twin.other;
      if (!twin.positive || twin.predicate !== place.predicate) continue;
      if (!this.unifies(term, twin.term) || !this.isEligible(place)) continue;
      if (t === undefined || u === undefined) yield this.conclude("factoring", [place], [restOf(place)]);
      else
        yield this.conclude(
          "equality factoring",
          [place],
          [[this.equation(place, t, u, false), ...restOf(place)]],
        );
    }
  }

  /**
   *     C | s != s'
   *     ───────────  equality resolution
   *         Cσ
   */
  *equalityResolution(place: Place, other: Term): Generator<Inference> {
    if (this.unifies(place.term, other) && this.isGreatest(place))
      yield this.conclude("equality resolution", [place], [restOf(place)]);
  }

  /**
   *     C | l = r      D | L[l']
   *     ────────────────────────  superposition      l' is no variable, and r may also replace it in D
   *        (C | D | L[r])σ
   */
  *superposition(from: Place, into: Place, target: Term): Generator<Inference> {
    // A variable unifies with terms of other sorts too.
    if (from.predicate !== equalityOfValue(this.bank.signature, this.bank.symbol(target))) return;
    if (!this.unifies(from.term, target) || !this.mayProduce(from) || !this.isEligible(into)) return;
    if (into.positive && target === into.term && !this.mayPrecede(from, into)) return;
    const { bank } = this;
    const replace = (term: Term): Term => {
      if (term === target) return from.other as Term;
      return isVariable(term) ? term : bank.make(bank.symbol(term), bank.args(term).map(replace));
    };
    const everywhere = into.member.literals.map((each) => literalOf(replace(atomOf(each)), isPositive(each)));
    const changed =
      into.other === undefined
        ? everywhere[into.index]
        : this.equation(into, replace(into.term), into.other, into.positive);
    const forms = [everywhere, into.member.literals.with(into.index, changed)];
    if (forms[0].every((literal, i) => literal === forms[1][i])) forms.pop();
    const conclusions = forms.map((form) => [...restOf(from), ...form]);
    yield this.conclude("superposition", [from, into], conclusions);
  }

  /** Whether a positive literal can be one that the model makes true. The arguments of such a one are irreducible. */
  private mayProduce(place: Place): boolean {
    return this.isEligible(place) && !this.units.hasReducibleArgument(this.instance(place.term));
  }

  /** Of two positive equations with the same greater side, whether the clause of the first can be the smaller. */
  private mayPrecede(first: Place, second: Place): boolean {
    const [isUnit, otherIsUnit] = [first, second].map(({ member }) => member.literals.length === 1);
    return isUnit === otherIsUnit ? this.mayExceed(second.other as Term, first.other as Term) : isUnit;
  }

  private isEligible(place: Place): boolean {
    const { term, other, positive } = place;
    // Without a unifier yet, `s != s` must be kept for equality resolution.
    const sideFits = other === undefined || (!positive && term === other) || this.mayExceed(term, other);
    return sideFits && this.isGreatest(place);
  }

  private isGreatest({ member: { literals, selected }, index }: Place): boolean {
    if (selected !== undefined || literals.length === 1) return index === (selected ?? 0);
    const own = this.literalInstance(literals[index]);
    return !literals.some((literal) => this.ordering.literalGreater(this.literalInstance(literal), own));
  }

  private mayExceed(s: Term, t: Term): boolean {
    const [left, right] = [this.instance(s), this.instance(t)];
    return left !== right && !this.ordering.greater(right, left);
  }

  private placesAt(member: Member, index: number): Place[] {
    const atom = atomOf(member.literals[index]);
    const place = {
      member,
      index,
      positive: isPositive(member.literals[index]),
      predicate: this.bank.symbol(atom),
    };
    if (!isEquation(this.bank, atom)) return [{ ...place, term: atom, other: undefined }];
    const [s, t] = this.bank.args(atom);
    return [
      { ...place, term: s, other: t },
      { ...place, term: t, other: s },
    ];
  }

  private unifies(s: Term, t: Term): boolean {
    this.effort.spend(this.bank.weight(s) + this.bank.weight(t));
    this.unifier = new Map();
    return unify(this.bank, s, t, this.unifier);
  }

  private instance(term: Term): Term {
    const instance = resolve(this.bank, term, this.unifier);
    this.effort.spend(this.bank.weight(instance));
    return instance;
  }

  private literalInstance(literal: Literal): Literal {
    return literalOf(this.instance(atomOf(literal)), isPositive(literal));
  }

  private equation({ predicate }: Place, s: Term, t: Term, positive: boolean): Literal {
    return literalOf(this.bank.make(predicate, [s, t]), positive);
  }

  private conclude(rule: string, places: readonly Place[], forms: readonly Clause[]): Inference {
    const conclusions = forms.map((form) => form.map((literal) => this.literalInstance(literal)));
    return { rule, premises: places.map(({ member }) => member), conclusions };
  }
}
