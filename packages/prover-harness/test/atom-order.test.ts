import activity from "@splitlab/strategy-activity";
import { expect, test } from "vitest";
import { cnf, pigeonhole, run } from "./run.js";

/** Splits on the first atom without a value. `more` gives further parts and methods. */
const inOrder = (more = () => ({})) => ({
  name: "in-order",
  create({ search: { ground } }) {
    const { order, ...parts } = more(ground);
    const next = () => Array.from({ length: ground.atoms }, (_, atom) => ground.value(2 * atom)).indexOf(0);
    return { atomOrder: { next, ...order }, ...parts };
  },
});

test("an atom is split on in its saved phase, negative at first, unless atomPhases says otherwise", async () => {
  const problem = cnf("p | q | r", "~p | ~q | ~r");
  const splits = async (more?) => (await run(problem, { strategy: inOrder(more) })).literals("split");
  expect(await splits()).toEqual(["~p", "~q"]);
  expect(await splits((ground) => ground.setPhase(1, 5) ?? {})).toEqual(["~p", "q", "~r"]);
  expect(await splits(() => ({ atomPhases: { choose: () => true } }))).toEqual(["p", "q"]);
});

test.each(["none", "ground"])("the numbers tell what the views do, with lemmas %s", async (lemmas) => {
  const [numbers, views] = [[], []];
  const strategy = inOrder((ground) => {
    const shown = (literals) => Array.from(literals, (literal) => ground.view(literal)).join();
    return {
      order: {
        conflict: (met, lemma) => numbers.push(shown(met), ...(lemma.length > 0 ? [shown(lemma)] : [])),
        retract: (from, to) =>
          numbers.push(shown(Array.from({ length: to - from }, (_, i) => ground.at(to - 1 - i)))),
      },
      onConflict: ({ literals }) => views.push(literals.join()),
      onLemma: ({ literals }) => views.push(literals.join()),
      onUnassign: ({ literals }) => views.push(literals.join()),
    };
  });
  expect((await run(pigeonhole(3), { strategy, lemmas })).status).toBe("Unsatisfiable");
  expect(numbers.length).toBeGreaterThan(10);
  expect(numbers).toEqual(views);
});

test("writing over what a listener is given changes nothing", async () => {
  const conflict = (met, lemma) => [met.fill(0), lemma.fill(0)];
  const stats = async (more?) =>
    (await run(pigeonhole(4), { strategy: inOrder(more), lemmas: "ground" })).stats;
  expect(await stats(() => ({ order: { conflict } }))).toEqual(await stats());
});

test.each([0, -1, 1.5, 99, undefined, "1"])("an order that always gives %j is an error", async (atom) => {
  const { status, message } = await run(pigeonhole(3), {
    strategy: inOrder(() => ({ order: { next: () => atom } })),
  });
  expect([status, message]).toEqual(["Error", expect.stringContaining("gives an atom without a value")]);
});

test("a restart leaves open the choice points that are reused", async () => {
  const strategy = inOrder(() => ({ order: { reuse: () => 1 }, shouldRestart: () => true }));
  const { trace } = await run(pigeonhole(4), { strategy, lemmas: "ground" });
  expect(new Set(trace.filter(({ type }) => type === "restart").map(({ level }) => level))).toEqual(
    new Set([1]),
  );
});

test("a problem with variables has no ground view, and the order is not asked", async () => {
  const create = ({ search }) => ({ atomOrder: { next: () => search.ground.atoms } });
  const { status, calls } = await run(cnf("p(X) | q(X)", "~p(a)"), { strategy: { name: "unasked", create } });
  expect([status, calls.atomOrder]).toEqual(["Satisfiable", 0]);
});

test("vivification hands the strategy lemmas that no conflict taught, and they are in the proof", async () => {
  const untaught = async (vivify) => {
    const taught = new Set();
    let count = 0;
    const create = ({ start }) => ({
      ...start(activity),
      shouldRestart: () => true,
      onLemma: (lemma) => taught.add(lemma),
      keepLemmas(lemmas) {
        count += lemmas.filter((lemma) => !taught.has(lemma)).length;
        expect(lemmas.every(({ glue, leastGlue, idle }) => leastGlue <= glue && idle >= 0)).toBe(true);
        return lemmas;
      },
    });
    const options = { strategy: { name: "counting", create }, lemmas: "ground", lemmaCapacity: 5, vivify };
    expect((await run(pigeonhole(5), options)).status).toBe("Unsatisfiable");
    return count;
  };
  expect(await untaught(false)).toBe(0);
  expect(await untaught(true)).toBeGreaterThan(0);
});
