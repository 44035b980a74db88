/** Turns the log into a first-order derivation, holding only the steps that are used. */
import type { ContextLiteral } from "@splitlab/core/internal";
import {
  atomOf,
  type Clause,
  derive,
  type Literal,
  noted,
  restating,
  type Term,
  Unifier,
  variable,
} from "@splitlab/logic/internal";
import { congruenceStep } from "../congruence/proof.js";
import { CONGRUENCE, INPUT, LINK } from "../context/arena.js";
import { GENERAL, SKOLEM } from "../context/propositions.js";
import type { InputClauses } from "../input-clauses.js";
import type { State } from "../state.js";
import { CHAIN, IMPORTED, type LogEntry, NO_STEP, PROMISE, type ProofLog, type StepRef } from "./log.js";
import { type Name, Names } from "./names.js";
import { instantiate, resolve } from "./steps.js";

/** A logged clause: over names, or for a universal unit as the literal itself, or both. None for a tautology. */
interface Built {
  named?: Clause;
  plain?: Clause;
  general?: ContextLiteral;
}

class Builder {
  private readonly built = new Map<StepRef, Built>();
  private readonly names: Names;
  private readonly unifier: Unifier;

  constructor(
    private readonly state: State,
    private readonly input: InputClauses,
    private readonly log: ProofLog,
  ) {
    this.names = new Names(state);
    this.unifier = new Unifier(state.bank);
  }

  build(root: StepRef): Clause | undefined {
    const stack: StepRef[] = [root];
    while (stack.length > 0) {
      const step: StepRef = stack[stack.length - 1];
      if (this.built.has(step)) {
        stack.pop();
        continue;
      }
      const entry: LogEntry = this.log.entry(step);
      const height: number = stack.length;
      for (const parent of entry.parents)
        if (parent !== NO_STEP && !this.built.has(parent)) stack.push(parent);
      if (stack.length === height) this.built.set(step, this.clauseOf(entry));
    }
    return this.named(root);
  }

  private clauseOf(entry: LogEntry): Built {
    if (entry.kind === INPUT) return { named: this.input.ground.origin(entry.source) };
    if (entry.kind === PROMISE || entry.kind === IMPORTED) return { named: this.named(entry.parents[0]) };
    if (entry.kind === CONGRUENCE)
      return {
        named: congruenceStep(this.state, entry, (unit: StepRef): Clause => this.named(unit) as Clause),
      };
    if (entry.kind !== CHAIN) return this.notedInstance(entry);
    const parents: Clause[] = entry.parents
      .map((parent) => this.named(parent))
      .filter((clause) => clause !== undefined);
    const literals: Literal[] = entry.literals.map((literal) => this.names.ground(literal));
    if (entry.source === 0)
      return { named: noted(resolve(literals, parents), { kind: "assert", premises: parents }) };
    // A lemma has its newest literal first.
    const kind = this.state.settings.lemmas === "none" || literals.length === 0 ? "close" : "lemma";
    if (kind === "lemma") literals.reverse();
    return { named: noted(resolve(literals, parents), { kind, conflict: entry.source, premises: parents }) };
  }

  /** An instance that the settled literals leave unit is an Assert. Any other waits to be the reason of one. */
  private notedInstance(entry: LogEntry): Built {
    const { named, plain, general } = this.instance(entry);
    const step: Clause | undefined = plain ?? named;
    if (step === undefined) return {};
    const premises: Clause[] = entry.kind === LINK ? [] : [this.input.index.clauses[entry.source].clause];
    for (const unit of entry.parents) {
      const built: Built | undefined = this.built.get(unit);
      if (built !== undefined) premises.push((built.named ?? built.plain) as Clause);
    }
    const isAssert: boolean = step.literals.length === 1 && premises.length > 1;
    const result: Clause = noted(step, { kind: isAssert ? "assert" : "restatement", premises });
    return plain ? { plain: result, general } : { named: result };
  }

  private named(step: StepRef): Clause | undefined {
    const built = this.built.get(step) as Built;
    if (built.named === undefined && built.plain !== undefined && built.general !== undefined) {
      const name: Name = this.names.of(built.general);
      built.named = restating(derive("fold", [name.literal], [built.plain, name.definition]), [built.plain]);
    }
    return built.named;
  }

  /** The unit `general` itself, from a step that shows that it holds. */
  private plain(step: StepRef, general: ContextLiteral): Clause {
    const built = this.built.get(step) as Built;
    built.plain ??= resolve(
      [this.state.propositions.literal(general)],
      [built.named as Clause, this.names.of(general).unfolded],
    );
    return built.plain;
  }

  /** Resolves an instance of a clause with its universal partners, then names the universal literals that are left. */
  private instance(entry: LogEntry): Built {
    const { propositions } = this.state;
    const { literals, parents: units } = entry;
    if (entry.kind === LINK && literals[0] === (literals[1] ^ 1) && units.every((unit) => unit === NO_STEP))
      return {};
    const clause: Clause | undefined =
      entry.kind === LINK ? undefined : this.input.index.clauses[entry.source].clause;
    const instances: Literal[] = this.unify(literals, clause);
    const parents: Clause[] = clause === undefined ? [] : [instantiate(clause, instances)];
    const left: Literal[] = [];
    const generals = new Map<ContextLiteral, number>();
    literals.forEach((literal, i) => {
      const kind: number = propositions.kinds[literal];
      if (kind === GENERAL) generals.set(literal, i);
      if (kind === SKOLEM && units[i] === NO_STEP) {
        const name: Name = this.names.of(literal ^ 1);
        parents.push(instantiate(name.unfolded, [name.literal ^ 1, instances[i] ^ 1]));
        left.push(name.literal ^ 1);
      } else if (kind === SKOLEM)
        parents.push(instantiate(this.plain(units[i], literal ^ 1), [instances[i] ^ 1]));
      else if (kind === GENERAL || units[i] === NO_STEP) left.push(instances[i]);
      else parents.push(this.named(units[i]) as Clause);
    });
    let result: Clause = resolve(left, parents);
    const refuters: Clause[] = [];
    const refuted = new Set<Literal>();
    for (const [general, i] of generals) {
      const own: Literal = propositions.literal(general);
      result = instantiate(
        result,
        result.literals.map((literal) => (literal === instances[i] ? own : literal)),
      );
      if (new Set(left).size === 1 && units[i] === NO_STEP) return { plain: result, general };
      const name: Name = this.names.of(general);
      result = derive(
        "fold",
        [...result.literals.filter((literal) => literal !== own), name.literal],
        [result, name.definition],
      );
      if (units[i] === NO_STEP) continue;
      refuters.push(this.named(units[i]) as Clause);
      refuted.add(name.literal);
    }
    return {
      named: resolve(
        result.literals.filter((literal) => !refuted.has(literal)),
        [...refuters, result],
      ),
    };
  }

  /**
   * The instance of `clause` that pairs with `literals`; without a clause, the common instance of a link.
   * With several universal literals left, variables are numbered above those that their definitions use.
   */
  private unify(literals: readonly ContextLiteral[], clause: Clause | undefined): Literal[] {
    const { bank, propositions } = this.state;
    const { unifier } = this;
    const atoms: Term[] = clause?.literals.map(atomOf) ?? [variable(0), variable(0)];
    const bases = new Map<ContextLiteral, number>();
    let top: number = atoms.reduce((span, atom) => Math.max(span, bank.span(atom)), 0);
    let reserved = 0;
    unifier.undo(0);
    literals.forEach((literal, i) => {
      const kind: number = propositions.kinds[literal];
      const atom: Term =
        kind === GENERAL || kind === SKOLEM ? propositions.atom(literal) : atomOf(this.names.ground(literal));
      // Two copies of a partner may have different instances, while those of a literal that is left must merge.
      const base: number = bases.get(literal) ?? top;
      if (kind === GENERAL) {
        bases.set(literal, base);
        reserved = Math.max(reserved, bank.span(atom));
      }
      top += bank.span(atom);
      unifier.reserve(top);
      if (!unifier.unify(atoms[i], 0, atom, base))
        throw new Error("a reason is not an instance of its clause");
    });
    const variables = new Map<number, Term>();
    const image = (slot: number): Term => {
      if (!variables.has(slot))
        variables.set(slot, variable((bases.size > 1 ? reserved : 0) + variables.size));
      return variables.get(slot) as Term;
    };
    for (const [general, base] of bases) unifier.instance(propositions.atom(general), base, image);
    return literals.map((literal, i) => (unifier.instance(atoms[i], 0, image) << 1) | (literal & 1));
  }
}

/** The empty clause that the log's step `root` stands for. */
export function refutation(state: State, input: InputClauses, log: ProofLog, root: StepRef): Clause {
  const clause: Clause | undefined = new Builder(state, input, log).build(root);
  if (clause?.literals.length !== 0) throw new Error("the proof does not end in the empty clause");
  return clause;
}
