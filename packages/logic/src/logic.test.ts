import fc from "fast-check";
import { expect, test } from "vitest";
import {
  FlatTerm,
  generalises,
  IntList,
  Meter,
  NO_TERM,
  parameter,
  renumber,
  Signature,
  TermBank,
  Trie,
  Unifier,
  variable,
} from "./internal.js";

const bank = new TermBank();
const symbol =
  (name, arity) =>
  (...args) =>
    bank.make(bank.signature.intern(name, arity, "function"), args);
const [a, b, f, g] = [symbol("a", 0)(), symbol("b", 0)(), symbol("f", 1), symbol("g", 2)];
const [X, Y] = [variable(0), variable(1)];
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(a, b, X, Y),
    tie("term").map((t) => f(t)),
    fc.tuple(tie("term"), tie("term")).map(([s, t]) => g(s, t)),
  ),
}));
const atom = fc.tuple(term, term).map(([s, t]) => renumber(bank, [g(s, t) << 1])[0] >> 1);
const unifies = (s, t) => new Unifier(bank).unify(s, 0, t, 2);

test("equal terms are equal numbers, also after the table has grown", () => {
  const tower = () => Array.from({ length: 2000 }).reduce((t) => f(t), a);
  expect(tower()).toBe(tower());
  expect([bank.depth(tower()), bank.weight(g(X, f(a))), bank.span(g(Y, a))]).toEqual([2000, 4, 2]);
  expect(bank.find(bank.symbol(g(a, a)), [tower(), b])).toBe(NO_TERM);
});

test("a name is a different symbol at each arity and kind, and fresh names avoid all", () => {
  const signature = new Signature();
  const symbols = [
    ["sk0", 0, "function"],
    ["sk0", 1, "function"],
    ["sk0", 0, "object"],
    ["__proto__", 0, "predicate"],
    ["=", 2, "predicate"],
  ];
  expect(symbols.map((each) => signature.intern(...each))).toEqual([1, 2, 3, 4, 5]);
  expect(signature.names[signature.fresh("sk", 2, "function")]).toBe("sk1");
});

test("unification has the occurs check, also through a second variable", () => {
  expect([
    unifies(g(X, X), g(X, f(X))),
    unifies(g(X, f(X)), g(f(Y), Y)),
    unifies(g(X, a), g(f(X), X)),
  ]).toEqual([false, false, true]);
});

test("a variable is bound rather than a parameter, and a rigid parameter never is", () => {
  const unifier = new Unifier(bank);
  expect(unifier.unify(f(parameter(0)), 2, f(X), 0)).toBe(true);
  expect(unifier.resolve(X, 0)).toBe(parameter(0));
  unifier.rigidParameters = true;
  expect([unifier.unify(X, 0, a, 0), unifier.unify(X, 0, parameter(1), 2)]).toEqual([false, true]);
});

test("a unifier makes both terms the same", () => {
  const holds = (s, t) => {
    const unifier = new Unifier(bank);
    fc.pre(unifier.unify(s, 0, t, 2));
    const flat = new FlatTerm(bank);
    const [left, right] = [
      [s, 0],
      [t, 2],
    ].map(([side, base]) => {
      flat.load(unifier, side, base);
      return flat.intern(true);
    });
    expect([left, generalises(bank, s, left), generalises(bank, t, left)]).toEqual([right, true, true]);
  };
  fc.assert(fc.property(atom, atom, holds), { seed: 1 });
});

test("the index finds what a scan finds, also after entries have left", () => {
  const agrees = (atoms, pops, query) => {
    const trie = new Trie(bank.signature.arities, true, new Meter());
    const flat = new FlatTerm(bank);
    const insert = (each) => {
      flat.loadPlain(each);
      trie.insert(flat, each);
    };
    atoms.forEach(insert);
    const held = atoms.slice(0, Math.max(atoms.length - pops, 0));
    while (trie.size > held.length) trie.pop();
    held.push(query);
    insert(query);
    const [general, unifiable, instances] = [new IntList(), new IntList(), new IntList()];
    trie.generalisations(flat, general);
    trie.unifiable(flat, unifiable);
    trie.unifiable(flat, instances, true);
    const same = (found, wanted) =>
      expect(found.slice().filter(wanted).sort()).toEqual(held.filter(wanted).sort());
    expect(general.slice().sort()).toEqual(held.filter((each) => generalises(bank, each, query)).sort());
    same(unifiable, (each) => unifies(each, query));
    same(instances, (each) => generalises(bank, query, each));
  };
  fc.assert(fc.property(fc.array(atom, { maxLength: 60, size: "max" }), fc.nat(30), atom, agrees), {
    seed: 1,
    numRuns: 300,
  });
});
