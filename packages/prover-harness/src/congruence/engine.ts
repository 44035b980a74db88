/**
 * Congruence closure beneath the search, for ground clauses with equality. It adds to the context the equations and other
 * atoms that follow from it, and closes a branch that equality contradicts. It offers no candidates: the splits are those
 * of the clauses. A literal is explained only if a conflict comes to rest on it.
 */
import { groundEquation } from "@splitlab/clausify/internal";
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { atomOf, COST, type Literal, type Model, NO_TERM, type Term } from "@splitlab/logic/internal";
import { type ClauseRef, CONGRUENCE, DEFERRED, NO_CLAUSE } from "../context/arena.js";
import type { Engine, EngineHost, NoModel } from "../engine.js";
import { demand } from "../invariants.js";
import type { State } from "../state.js";
import { type Cause, Closure, type Consequences, TWO_OBJECTS } from "./closure.js";
import { Explanations } from "./explanations.js";
import { EQUATION, Graph, NO_NODE, type Node } from "./graph.js";
import { Routes } from "./routes.js";

export class CongruenceEngine implements Engine, Consequences {
  readonly allOffered: boolean = true;
  private readonly state: State;
  private readonly graph: Graph;
  private readonly closure: Closure;
  private readonly explanations: Explanations;
  /** Absent where no shortcuts are made. */
  private readonly routes: Routes | undefined;
  /** By atom, while this engine is why it has its value. */
  private readonly causes: Int32Array;
  /** How much of the trail the closure knows. */
  private head: number = 0;
  private onTrial: boolean = false;

  constructor(private readonly host: EngineHost) {
    const { state } = host;
    this.state = state;
    this.graph = new Graph(state, host.input.ground.atomCount);
    this.closure = new Closure(state, this.graph, this);
    this.explanations = new Explanations(state.trail, this.graph, this.closure);
    this.causes = new Int32Array(this.graph.capacity);
    if (state.settings.shortcuts && state.settings.lemmas !== "none")
      this.routes = new Routes(this.graph.termCount);
    state.trail.explainer = {
      reason: (literal: ContextLiteral): ClauseRef => {
        const atom = this.explain(literal, this.routes);
        return this.store(this.assumedFalse(atom, this.causes[atom]));
      },
      peek: (literal: ContextLiteral): ContextLiteral[] => {
        this.explain(literal, undefined);
        return this.explanations.clause.slice();
      },
    };
  }

  get settled(): boolean {
    return this.head === this.state.trail.length && this.closure.waiting.length === 0;
  }

  start(): ClauseRef {
    return NO_CLAUSE;
  }

  /** Stops at its own consequences, so that the watched clauses, which are cheaper, have them first. */
  propagate(): ClauseRef {
    const { closure, graph } = this;
    const { trail, meter } = this.state;
    const { length, literals } = trail;
    closure.reach(trail.level);
    let closing = closure.enter();
    meter.spent += COST.closureLiteral * (length - this.head);
    for (; this.head < length && closing === NO_CLAUSE; this.head++) {
      const atom = graph.atomOf(literals[this.head] >> 1);
      if (atom === NO_NODE) continue;
      this.explanations.positions[atom] = this.head;
      closing = closure.assume(atom, literals[this.head]);
    }
    return closing;
  }

  imply(atom: Node, literal: ContextLiteral, cause: Cause): ClauseRef {
    const { trail, stats } = this.state;
    const closes = trail.values[literal] < 0;
    let reason = DEFERRED;
    // What holds without any split is never resolved on, but a proof needs its reason.
    if (closes || trail.level === 0) {
      const routes = closes && !this.onTrial ? this.routes : undefined;
      this.explanations.ofLiteral(atom, literal, cause, trail.length, routes);
      reason = this.store(this.assumedFalse(atom, cause));
    }
    if (closes) return reason;
    this.causes[atom] = cause;
    this.explanations.positions[atom] = trail.length;
    trail.push(literal, reason);
    stats.asserts++;
    return NO_CLAUSE;
  }

  clash(first: Node, second: Node): ClauseRef {
    this.explanations.ofEquality(first, second, this.onTrial ? undefined : this.routes);
    return this.store(atomOf(this.equation(first, second)));
  }

  offer(): ClauseRef {
    return NO_CLAUSE;
  }

  reason(): undefined {
    return undefined;
  }

  advance(): boolean {
    return false;
  }

  goBack(level: number): void {
    this.head = Math.min(this.head, this.state.trail.length);
    this.closure.goBack(level);
  }

  setOnTrial(onTrial: boolean): void {
    this.onTrial = onTrial;
  }

  learn(): (() => void) | undefined {
    const { routes } = this;
    return routes === undefined || routes.wanted.length === 0 ? undefined : () => this.addShortcuts(routes);
  }

  /**
   * Every atom that is true of the classes is in the context, so the others are false, as the candidates assumed.
   * The translation is given the true atoms, and an equation from each term to the root of its class.
   */
  model(): Model | NoModel {
    const { trail, propositions } = this.state;
    const { roots } = this.closure;
    const literals = Array.from(trail.literals.subarray(0, trail.length))
      .filter((literal: ContextLiteral): boolean => (literal & 1) === 0)
      .map((literal: ContextLiteral): Literal => propositions.literal(literal));
    for (let term = 0; term < roots.length; term++)
      if (roots[term] !== term) literals.push(this.equation(term, roots[term]));
    return this.host.translation.model(literals) ?? { kind: "none", why: "the model is too large to list" };
  }

  check(): void {
    const { symbols, starts, args, literals, count, termCount } = this.graph;
    const { roots } = this.closure;
    const meanings = new Map<string, number>();
    for (let node = 0; node < count; node++) {
      const classes = args.slice(starts[node], starts[node + 1]).map((arg: Node): Node => roots[arg]);
      const meaning = node < termCount ? roots[node] : this.state.trail.values[literals[node]];
      if (symbols[node] === EQUATION) {
        demand(
          meaning > 0 === (classes[0] === classes[1]),
          "an equation holds if its sides are in one class",
        );
        classes.sort();
      }
      const signature = `${symbols[node]} ${classes}`;
      demand((meanings.get(signature) ?? meaning) === meaning, "congruent nodes have one class or value");
      meanings.set(signature, meaning);
    }
  }

  /** Explains a literal that this engine implied, and gives its atom. */
  private explain(literal: ContextLiteral, routes: Routes | undefined): Node {
    const { explanations, causes } = this;
    const atom = this.graph.atomOf(literal >> 1);
    explanations.ofLiteral(atom, literal, causes[atom], explanations.positions[atom], routes);
    return atom;
  }

  /** The equation of two distinct objects that a cause rests on, or `NO_TERM`. */
  private assumedFalse(atom: Node, cause: Cause): Term {
    if (cause !== TWO_OBJECTS) return NO_TERM;
    const { starts, args } = this.graph;
    const { roots } = this.closure;
    return atomOf(this.equation(roots[args[starts[atom]]], roots[args[starts[atom] + 1]]));
  }

  /** The last explanation, as a clause of the arena. */
  private store(assumedFalse: Term): ClauseRef {
    const { clause, work } = this.explanations;
    this.state.meter.spent += work;
    return this.state.arena.add(clause.data, clause.length, CONGRUENCE, assumedFalse);
  }

  private addShortcuts({ wanted }: Routes): void {
    const { graph } = this;
    const { propositions, meter } = this.state;
    for (let at = 0; at < wanted.length && graph.count < graph.capacity; at += 2) {
      const equation = this.equation(wanted.data[at], wanted.data[at + 1]);
      meter.spent += COST.closureNode;
      if (propositions.find(equation) !== NONE) continue;
      const proposition = propositions.intern(equation, false) >> 1;
      this.closure.waiting.push(graph.addEquation(atomOf(equation), proposition));
    }
    wanted.length = 0;
  }

  private equation(first: Node, second: Node): Literal {
    return groundEquation(this.state.bank, this.graph.terms[first], this.graph.terms[second]);
  }
}
