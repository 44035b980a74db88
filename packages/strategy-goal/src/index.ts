import {
  type Assert,
  type Candidate,
  defineStrategy,
  type LiteralView,
  type StrategyParts,
  type TermView,
} from "@splitlab/core";
import { distances } from "./distances.js";

const n = (value: number) => ({ type: "number", default: value }) as const;
/** Prefers what is near the conjecture. */
export default defineStrategy({
  name: "goal",
  description: "what is near the conjecture first",
  options: {
    tol: n(2),
    hor: n(3),
    step: n(0.5),
    v: n(0.5),
    gt: n(0.5),
    sup: n(0),
    neg: n(0),
    gen: n(0),
    skol: n(0),
    sz: n(100),
    eq: n(0),
    age: n(0),
    cl: n(0),
  },
  create({ options: o, problem }): StrategyParts {
    const distance = distances(problem, o.tol, o.hor);
    const costs = new Map<TermView, number>();
    const goalTerms = new Set<TermView>();
    const note = (term: TermView): void => {
      if (term.ground) goalTerms.add(term);
      term.args.forEach(note);
    };
    for (const clause of problem.clauses)
      if (clause.fromConjecture) for (const l of clause.literals) l.args.forEach(note);
    const raw = (term: TermView): number => {
      if (term.symbol === undefined) return o.v;
      let sum =
        1 +
        o.step * (distance.get(term.symbol) ?? o.hor) +
        (term.symbol.introduced && !term.symbol.inConjecture ? o.skol : 0);
      for (const arg of term.args) sum += cost(arg);
      return goalTerms.has(term) ? Math.min(sum, o.gt * term.weight ** 0.5) : sum;
    };
    const cost = (term: TermView): number => {
      let c = costs.get(term);
      if (c === undefined) {
        c = raw(term);
        costs.set(term, c);
      }
      return c;
    };
    const far: number[] = [];
    const gens: number[] = [];
    const uses: number[] = [];
    return {
      priority: (c: Candidate) =>
        o.sz * c.remainderSize +
        c.literals.reduce((s, l) => s + raw(l), 0) / (o.sz < 50 ? c.remainderSize || 1 : 1),
      chooseLiteral: (ls: readonly LiteralView[]) =>
        ls.reduce((h, x) => ((x.universal === h.universal ? raw(x) < raw(h) : x.universal) ? x : h)),
      assertPriority(a: Assert): number {
        let d = a.clause.fromConjecture ? 0 : 1;
        let g = 0;
        if (o.sup || o.gen)
          for (const p of a.premises) {
            d = Math.min(d, far[p.atom] ?? (p.args.some((x) => goalTerms.has(x)) ? 0 : 1));
            g = Math.max(g, (gens[p.atom] ?? 0) + 1);
          }
        while (far.length <= a.literal.atom) {
          far.push(undefined as never);
          gens.push(0);
        }
        far[a.literal.atom] = d;
        gens[a.literal.atom] = g;
        uses[a.clause.id] = (uses[a.clause.id] ?? 0) + 1;
        return (
          raw(a.literal) * (1 + o.sup * d) +
          (a.literal.positive ? 0 : o.neg) +
          o.gen * g +
          (a.literal.symbol.id === 0 ? o.eq : 0) +
          o.age * Math.log2(a.id + 1) +
          o.cl * Math.log2(uses[a.clause.id])
        );
      },
    };
  },
});
