/**
 * Instantiation by join. An instance is made when the atoms of all its guards are exceptions, and
 * its other atoms then become exceptions too. At the fixpoint, the defaults satisfy every instance
 * that was not made.
 */
import {
  ARGS,
  atomOf,
  COST,
  grown,
  IntList,
  type Literal,
  type Meter,
  NO_TERM,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { AtomIndex } from "./atom-index.js";
import { type Defaults, isGuard } from "./defaults.js";
import type { SortedClauses } from "./domains.js";
import { Instances } from "./instances.js";
import { compileRules, type JoinStep, type Pattern, planJoin, type Rule } from "./rules.js";

/** A guard that a new exception may match. The rest of the join is planned on first use. */
interface Trigger {
  readonly rule: Rule;
  readonly guard: number;
  steps?: JoinStep[];
  /** By step. Missing where all arguments are known, so that the atom can be looked up. */
  indexes: (AtomIndex | undefined)[];
}

interface Relation {
  readonly triggers: Trigger[];
  /** Its exceptions that have had their turn. */
  readonly atoms: IntList;
  readonly indexes: AtomIndex[];
}

// The states of an exception.
const QUEUED = 1;
const JOINED = 2;

/** For each literal that may be kept: how much work may be done, and how many integers the atoms may take. */
const WORK_PER_LITERAL = 8;
const ATOM_SPACE_PER_LITERAL = 2;

export class Grounder {
  readonly instances: Instances;
  /** The atoms that may differ from their default, in the bank of `instances`. */
  readonly exceptions = new IntList();
  private readonly atoms: TermBank;
  private readonly relations = new Map<SymbolId, Relation>();
  private readonly args: Int32Array;
  private readonly workLimit: number;
  private states = new Uint8Array(1024);
  private tooLarge = false;

  /** `limit` is the most literals that the instances may have. */
  constructor(
    private readonly set: SortedClauses,
    private readonly defaults: Defaults,
    private readonly limit: number,
    private readonly meter: Meter,
  ) {
    this.instances = new Instances(set);
    this.atoms = this.instances.atoms;
    this.args = new Int32Array(set.bank.signature.arities.reduce((most, arity) => Math.max(most, arity)));
    this.workLimit = meter.spent + limit * WORK_PER_LITERAL;
  }

  /** Runs to the fixpoint or the empty clause. False if the limit came first. */
  run(): boolean {
    const rules: Rule[] = compileRules(this.set, this.defaults, this.atoms);
    // Short clauses first, so that the units they give can simplify the long ones.
    rules.sort((left, right) => left.literals.length - right.literals.length);
    for (const rule of rules) {
      this.meter.spend((3 + rule.literals.length) * COST.groundingLiteral);
      for (const [guard, { symbol }] of rule.guards.entries()) {
        this.relation(symbol).triggers.push({ rule, guard, indexes: [] });
      }
      if (rule.guards.length === 0 && !this.stopped) this.fire(rule);
    }
    for (let next = 0; next < this.exceptions.length && !this.stopped; next++) {
      this.activate(this.exceptions.data[next]);
    }
    return this.instances.refuted || !this.tooLarge;
  }

  private get stopped(): boolean {
    return this.tooLarge || this.instances.refuted;
  }

  private spend(units: number): void {
    this.meter.spend(units);
    if (this.meter.spent > this.workLimit) this.tooLarge = true;
  }

  private relation(symbol: SymbolId): Relation {
    let relation: Relation | undefined = this.relations.get(symbol);
    if (relation === undefined) {
      relation = { triggers: [], atoms: new IntList(), indexes: [] };
      this.relations.set(symbol, relation);
    }
    return relation;
  }

  private index(symbol: SymbolId, positions: readonly number[]): AtomIndex {
    const { atoms, indexes } = this.relation(symbol);
    let index: AtomIndex | undefined = indexes.find((other) => `${other.positions}` === `${positions}`);
    if (index === undefined) {
      index = new AtomIndex(this.atoms, positions);
      for (let i = 0; i < atoms.length; i++) index.add(atoms.data[i]);
      indexes.push(index);
      this.spend(COST.groundingIndex * atoms.length);
    }
    return index;
  }

  /** Makes the instances in which `atom` is the newest exception among the guards. */
  private activate(atom: Term): void {
    const relation: Relation | undefined = this.relations.get(this.atoms.symbol(atom));
    if (relation === undefined) return;
    this.states[this.atoms.serial(atom)] = JOINED;
    relation.atoms.push(atom);
    for (const index of relation.indexes) index.add(atom);
    this.spend(COST.groundingIndex * (1 + relation.indexes.length) + relation.triggers.length);
    for (const trigger of relation.triggers) {
      const steps: JoinStep[] = trigger.steps ?? this.plan(trigger);
      if (!this.stopped && this.match(trigger.rule, steps[0], atom)) this.join(trigger, steps, 1, atom);
    }
  }

  private plan(trigger: Trigger): JoinStep[] {
    const { guards } = trigger.rule;
    this.meter.spend(COST.groundingGuard * guards.length);
    trigger.steps = planJoin(trigger.rule, trigger.guard);
    trigger.indexes = trigger.steps.map(({ guard, known, binds }, depth) =>
      depth === 0 || known.length === binds.length ? undefined : this.index(guards[guard].symbol, known),
    );
    return trigger.steps;
  }

  private match(rule: Rule, step: JoinStep, atom: Term): boolean {
    const { slots, sign } = rule.guards[step.guard];
    const { values } = rule;
    const data: Int32Array = this.atoms.data;
    const { known, binds } = step;
    for (let i = 0; i < known.length; i++) {
      if (values[slots[known[i]]] !== data[atom + ARGS + known[i]]) return false;
    }
    this.spend((4 + slots.length) * COST.groundingSlot);
    for (let i = 0; i < slots.length; i++) {
      if (binds[i]) values[slots[i]] = data[atom + ARGS + i];
      else if (values[slots[i]] !== data[atom + ARGS + i]) return false;
    }
    const literal: Literal = (atom << 1) | sign;
    rule.literals[step.guard] = literal;
    return !this.instances.holds(literal);
  }

  private join(trigger: Trigger, steps: JoinStep[], depth: number, newest: Term): void {
    const { rule } = trigger;
    if (depth === steps.length) {
      this.fire(rule);
      return;
    }
    const step: JoinStep = steps[depth];
    const guard: Pattern = rule.guards[step.guard];
    // An instance with the newest atom in several guards is left to the first of them.
    const barred: Term = step.guard < trigger.guard ? newest : NO_TERM;
    const index: AtomIndex | undefined = trigger.indexes[depth];
    this.spend(COST.groundingLookUp);
    if (index === undefined) {
      const atom: Term = this.atoms.find(guard.symbol, this.fill(rule, guard));
      if (atom === NO_TERM || atom === barred || this.states[this.atoms.serial(atom)] !== JOINED) return;
      if (this.match(rule, step, atom)) this.join(trigger, steps, depth + 1, newest);
      return;
    }
    const entries: Int32Array = index.entries.data;
    for (let at: number = index.first(rule.values, guard.slots); at !== 0; at = entries[at + 1]) {
      if (this.stopped) return;
      this.spend(1);
      if (entries[at] !== barred && this.match(rule, step, entries[at])) {
        this.join(trigger, steps, depth + 1, newest);
      }
    }
  }

  /** Makes an instance for each way to give the free variables a value. */
  private fire(rule: Rule): void {
    const { free, values } = rule;
    let count = 1;
    for (const { domain } of free) count *= domain.length;
    if (count * rule.literals.length > this.limit) this.tooLarge = true;
    for (let instance = 0; instance < count && !this.stopped; instance++) {
      let rest: number = instance;
      for (const { slot, domain } of free) {
        values[slot] = domain[rest % domain.length];
        rest = (rest / domain.length) | 0;
      }
      this.emit(rule);
    }
  }

  private fill(rule: Rule, { slots }: Pattern): Int32Array {
    for (let i = 0; i < slots.length; i++) this.args[i] = rule.values[slots[i]];
    return this.args;
  }

  private emit(rule: Rule): void {
    const { atoms, instances } = this;
    let count: number = rule.guards.length;
    for (const pattern of rule.others) {
      this.spend(COST.groundAtom + pattern.slots.length);
      const atom: Term = atoms.make(pattern.symbol, this.fill(rule, pattern));
      if (atom > this.limit * ATOM_SPACE_PER_LITERAL) this.tooLarge = true;
      if (instances.holds((atom << 1) | pattern.sign)) return;
      rule.literals[count++] = (atom << 1) | pattern.sign;
    }
    // An earlier instance of this very join may have made a guard true.
    for (let i = 0; i < rule.guards.length; i++) if (instances.holds(rule.literals[i])) return;
    this.spend(COST.groundInstance + count);
    const offset: number = instances.add(rule.source, rule.literals, count);
    if (offset < 0) return;
    if (instances.data.length > this.limit) this.tooLarge = true;
    if (atoms.count > this.states.length) this.states = grown(this.states, atoms.count);
    for (let at: number = offset + 1; at < instances.data.length; at++) {
      const literal: Literal = instances.data.data[at];
      const serial: number = atoms.serial(atomOf(literal));
      if (this.states[serial] !== 0 || isGuard(atoms, this.defaults, literal)) continue;
      this.states[serial] = QUEUED;
      this.exceptions.push(atomOf(literal));
    }
  }
}
