import type { Dice } from "@splitlab/conformance/internal";
import type { OptionSpec, Strategy } from "@splitlab/core";
import type { TraceEvent } from "@splitlab/prover-harness";
import { describe, expect, test } from "vitest";
import { byE, needE } from "./eprover.js";
import { anyFirstOrder, definitions } from "./first-order.js";
import {
  byGrounding,
  differential,
  IS_LONG,
  judge,
  REFUTED,
  type Run,
  SATISFIED,
  type Source,
  scaled,
  shareOf,
  TIME_LIMIT,
} from "./judge.js";
import { MEMORIES, POLICIES, random } from "./policies.js";
import {
  activity,
  anyShape,
  DiceArbitrary,
  fc,
  goal,
  pigeonhole,
  proveAuto,
  SETTINGS,
  SHAPES,
  times,
  toTptp,
} from "./product.js";

const ANSWERS = [...REFUTED, ...SATISFIED];
const LONG = { timeout: TIME_LIMIT };
const SHORT = { workLimit: 50_000, mayGiveUp: true };

/** Settings that may leave even a function-free problem unanswered. */
const INCOMPLETE = [
  "dropDefinitions",
  "finiteModels",
  "sine",
  "functionFree",
  "saturation",
  "unfold",
  "eliminate",
];
/** These act only under saturation, which has a suite of its own. */
const OF_SATURATION = [
  "clauseOrder",
  "ordering",
  "precedence",
  "symbolWeights",
  "selection",
  "splitting",
  "setOfSupport",
  "nameGoal",
  "extensionality",
];
const NUMBERS = {
  initialBound: [0, 3],
  rewriting: [1],
  sine: [1, 2],
  lemmaCapacity: [2],
  groundEffort: [0],
  groundGrowth: [64],
};
/** What a setting wants beside those that it declares, to have an effect on small problems. */
const COMPANY = {
  forget: { lemmaCapacity: 2 },
  hypotheses: { strategy: goal },
  guessGoal: { strategy: goal },
  shortcuts: { lemmas: "ground" },
};

/** The values of a setting other than its default. */
function otherValues(name: string, spec: OptionSpec): unknown[] {
  if (spec.type === "boolean") return [!spec.default];
  if (spec.type === "choice") return spec.choices.filter((choice) => choice !== spec.default);
  return NUMBERS[name] ?? [Number(spec.default) + 1];
}

/** Each way to meet the needs of a setting. */
function basesOf(name: string): Run[] {
  const ways = SETTINGS[name].needs?.flatMap((need) =>
    otherValues(need, SETTINGS[need]).map((value) => ({ [need]: value })),
  );
  return (ways ?? [{}]).map((way) => ({ ...way, ...COMPANY[name] }));
}

/** A label, a run with one setting, and the same run without it. */
const CASES = [
  ...Object.entries(SETTINGS)
    .filter(([name]) => !OF_SATURATION.includes(name))
    .flatMap(([name, spec]) =>
      otherValues(name, spec).flatMap((value) =>
        basesOf(name).map((base) => ({ base, change: { [name]: value } })),
      ),
    ),
  { base: { grounding: true }, change: { lemmas: "ground" } },
  { base: { finiteModels: true }, change: { lemmas: "ground" } },
].map(({ base, change }) => {
  const settings = { ...base, ...change } as Run;
  return [JSON.stringify({ ...settings, strategy: settings.strategy?.name }), settings, base] as const;
});
const ALONE = CASES.map(([, settings]) => settings);

/** Makes every third axiom a hypothesis, which means the same. */
function withHypotheses(text: string): string {
  let count = 0;
  return text.replaceAll(", axiom,", (role) => (++count % 3 === 0 ? ", hypothesis," : role));
}

function hypothetical<Item>(source: Source<Item>): Source<Item> {
  return { ...source, text: (item) => withHypotheses(source.text(item)) };
}

function combination(dice: Dice): Run {
  const changed = Object.entries(SETTINGS).filter(([name]) =>
    dice.chance(INCOMPLETE.includes(name) ? 15 : 45),
  );
  return {
    ...Object.fromEntries(changed.map(([name, spec]) => [name, dice.pick(otherValues(name, spec))])),
    strategy: dice.pick(POLICIES),
    rightSplits: dice.pick(MEMORIES),
    bare: dice.chance(15),
  };
}

function onFunctionFree(run: Run): Run {
  return INCOMPLETE.some((name) => run[name]) ? { ...run, ...SHORT } : run;
}

function onFirstOrder(run: Run): Run {
  return { ...run, ...SHORT };
}

/** A binary counter that must reach its end. */
function counter(width: number): string {
  const atom = (digit: (place: number) => string): string => `p(${times(width, digit)})`;
  const carrying = (at: number, own: string, lower: string): string =>
    atom((place) => (place < at ? `X${place}` : place === at ? own : lower));
  const rules = times(width, (at) => `~${carrying(at, "o", "i")} | ${carrying(at, "i", "o")}`);
  const clauses = [atom(() => "o"), ...rules, `~${atom(() => "i")}`];
  return clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).\n`).join("");
}

/** A chain of equal constants, each step by one of two routes, whose ends differ. */
function twoRoutes(steps: number): string {
  const route = (i: number, by: string): string => `(a${i} = ${by}${i} & ${by}${i} = a${i + 1})`;
  const formulas = [...times(steps, (i) => `${route(i, "l")} | ${route(i, "r")}`), `a0 != a${steps}`];
  return formulas.map((formula, i) => `fof(f${i}, axiom, ${formula}).\n`).join("");
}

describe("each case exercises its setting", () => {
  const anyText = (dice: Dice): string =>
    withHypotheses(dice.chance(30) ? toTptp(anyShape(dice)) : anyFirstOrder(dice).join("\n"));
  const texts = fc.sample(new DiceArbitrary(anyText), { seed: 1, numRuns: 300 });

  /** Random problems have too few conflicts for these, or no long chain. */
  const SPECIAL = {
    minimise: pigeonhole(5).text,
    vivify: pigeonhole(7).text,
    lemmaRestarts: pigeonhole(7).text,
    compose: counter(6),
    groundGrowth: pigeonhole(5).text,
    shortcuts: twoRoutes(6),
  };

  /** The work is left out, since a step that finds nothing to do costs some too. */
  async function course(text: string, run: Run): Promise<string | undefined> {
    const { status, stats } = await judge(text, undefined, { ...SHORT, ...run });
    return stats.work >= (run.workLimit ?? SHORT.workLimit)
      ? undefined
      : JSON.stringify([status, { ...stats, work: 0 }]);
  }

  test.for(CASES)("%s", LONG, async ([, settings, base]) => {
    const special = Object.keys(settings).find((name) => name in SPECIAL);
    const limit = special ? { workLimit: 10_000_000, strategy: activity } : {};
    for (const text of special ? [SPECIAL[special]] : texts) {
      const changed = await course(text, { ...settings, ...limit });
      const plain = changed && (await course(text, { ...base, ...limit }));
      if (plain !== undefined && plain !== changed) return;
    }
    expect.fail("no search went otherwise with the setting than without it");
  });
});

describe("against grounding", () => {
  const source = hypothetical(byGrounding(anyShape));

  test.for(CASES)("%s", LONG, async ([label, settings]) => {
    const outcomes = await differential(label, source, scaled(15), () => [onFunctionFree(settings)]);
    expect(shareOf(outcomes, ANSWERS)).toBeGreaterThan(0);
  });

  test("random combinations", LONG, async () => {
    const outcomes = await differential("combinations", source, scaled(200), (dice) => [
      onFunctionFree(combination(dice)),
    ]);
    if (IS_LONG) expect(shareOf(outcomes, ANSWERS)).toBeGreaterThan(0.6);
  });

  test("auto, alone and around a user's strategy", LONG, async () => {
    const outcomes = await differential("auto", source, scaled(50), (dice) => [
      { prover: proveAuto, strategy: dice.pick([undefined, undefined, random]) },
    ]);
    expect(shareOf(outcomes, ANSWERS)).toBe(1);
  });
});

describe("against E", () => {
  const source = hypothetical(byE(anyFirstOrder));

  test("each setting alone", LONG, async (context) => {
    needE(context);
    const outcomes = await differential("alone", source, scaled(15), () => ALONE.map(onFirstOrder));
    const idle = ALONE.filter(
      (_, index) => !outcomes.some(({ results }) => ANSWERS.includes(results[index].status)),
    );
    expect(idle).toEqual([]);
  });

  test("random combinations", LONG, async (context) => {
    needE(context);
    const outcomes = await differential("combinations", source, scaled(80), (dice) =>
      [0, 1, 2].map(() => onFirstOrder(combination(dice))),
    );
    if (IS_LONG) expect(shareOf(outcomes, ANSWERS)).toBeGreaterThan(0.4);
  });

  test("models give pruned definitions their meaning", LONG, async (context) => {
    needE(context);
    const outcomes = await differential("definitions", byE(definitions), scaled(100), () =>
      [{ finiteModels: true }, { grounding: true, simplify: true }, {}].map((settings) =>
        onFirstOrder({ ...settings, dropDefinitions: true }),
      ),
    );
    if (IS_LONG) expect(shareOf(outcomes, SATISFIED)).toBeGreaterThan(0.3);
    if (IS_LONG) expect(shareOf(outcomes, REFUTED)).toBeGreaterThan(0.05);
  });

  test("auto", LONG, async (context) => {
    needE(context);
    const outcomes = await differential("auto", source, scaled(40), () => [
      { prover: proveAuto, strategy: undefined, workLimit: 3_000_000, mayGiveUp: true },
    ]);
    if (IS_LONG) expect(shareOf(outcomes, ANSWERS)).toBeGreaterThan(0.7);
  });
});

test.for(["ground", "lifted"] as const)(
  "reversing a plain priority changes the ground search with %s lemmas",
  async (lemmas) => {
    const problems = fc.sample(new DiceArbitrary(SHAPES.ground), { seed: 1, numRuns: 10 });
    for (const text of problems.map(toTptp)) {
      const search = async (sign: number) => {
        const strategy: Strategy = { name: "by-clause", priority: (candidate) => sign * candidate.clause.id };
        const splits: string[] = [];
        const onTrace = (event: TraceEvent) => void (event.type === "split" && splits.push(event.literal));
        const { status } = await judge(text, undefined, { strategy, lemmas, onTrace });
        return { status, splits };
      };
      const [forwards, backwards] = [await search(1), await search(-1)];
      expect(backwards.status).toBe(forwards.status);
      expect(backwards.splits).not.toEqual(forwards.splits);
    }
  },
);

// The random problems end long before a lemma is forgotten or a restart is due.
test.for([{}, { minimise: false }, { forget: false }, { lemmaRestarts: false }, { grounding: true }])(
  "a search of thousands of conflicts keeps its answer and its proof with %j",
  async (settings) => {
    const { stats } = await judge(pigeonhole(7).text, "Unsatisfiable", {
      ...settings,
      lemmas: "ground",
      strategy: activity,
    });
    expect(stats.conflicts).toBeGreaterThan(1000);
    expect(stats.restarts > 0).toBe(settings.lemmaRestarts !== false);
  },
);
