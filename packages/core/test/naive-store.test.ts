import fc from "fast-check";
import { expect, test } from "vitest";
import { priorityQueue } from "../src/index.js";
import { fakeProver, unifier } from "./fake-prover.js";

const literal = fc.integer({ min: 0, max: 23 });
const call = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ add: fc.uniqueArray(literal, { minLength: 1, maxLength: 4 }), rank: fc.nat(3) }),
  },
  { weight: 3, arbitrary: fc.constant({ select: true }) },
  { weight: 1, arbitrary: fc.record({ assert: literal }) },
  { weight: 1, arbitrary: fc.record({ back: fc.nat(), rightSplit: fc.boolean() }) },
);

test.each(["priority", "queue"])(
  "random calls agree with a store that tests every candidate every time (%s)",
  (form) => {
    const kinds = new Set();
    const agrees = (calls) => {
      const all = [];
      const priority = (candidate) => all[candidate.clause.id].rank;
      const prover = fakeProver(
        form === "queue" ? { name: "q", queue: priorityQueue(priority) } : { name: "p", priority },
      );
      const { store, state, levels } = prover;
      const { context } = prover.environment;
      for (let l = 0; l < 24; l += 3) {
        prover.subsumes.set(l, (l + 4) % 24);
        prover.produces.set(l + 1, (l + 9) % 24);
        prover.strikes.set(l + 2, (l + 12) % 24);
      }
      const free = (l) =>
        context.subsumer(l) < 0 && context.contradictor(l) < 0 && context.producer(l, -1) < 0;
      for (const next of calls) {
        if (next.add) {
          store.add(unifier(next.add, { clause: all.length }));
          all.push({ remainder: next.add, rank: next.rank, level: state.level, live: true });
        } else if (next.select) {
          const best = all
            .filter((c) => c.live && c.remainder.every(free))
            .sort((a, b) => a.rank - b.rank)[0];
          const open = best?.remainder.filter((l) => context.striker(l) < 0);
          const selected = store.select();
          kinds.add(selected?.kind);
          expect(selected?.kind).toBe(best && ["close", "unit", "split"][Math.min(open.length, 2)]);
          expect(selected?.literal).toBe(open?.[0]);
          if (selected?.kind === "close") return;
          if (selected) prover[selected.kind === "unit" ? "assert" : "split"](selected.literal);
        } else if (next.assert !== undefined) {
          if (free(next.assert)) prover.assert(next.assert);
        } else if (state.level > 0) {
          const level = next.back % state.level;
          const [retracted] = [...levels].find(([, at]) => at === level + 1);
          prover.goBack(level);
          for (const candidate of all) candidate.live &&= candidate.level <= level;
          if (next.rightSplit) store.backtrack(retracted, { literals: [] });
          else store.retract();
          prover.finishRightSplits();
        }
        expect(store.size).toBeGreaterThanOrEqual(
          all.filter((c) => c.live && c.remainder.every(free)).length,
        );
      }
    };
    fc.assert(fc.property(fc.array(call, { minLength: 20, maxLength: 80 }), agrees), {
      seed: 1,
      numRuns: 400,
    });
    expect(kinds).toEqual(new Set([undefined, "close", "unit", "split"]));
  },
);
