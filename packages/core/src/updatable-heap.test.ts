import fc from "fast-check";
import { expect, test } from "vitest";
import { UpdatableHeap } from "./updatable-heap.js";

test("the top has the highest score, however scores change", () => {
  const step = fc.tuple(
    fc.constantFrom("insert", "set", "pop"),
    fc.oneof(fc.nat(12), fc.nat(300)),
    fc.integer({ min: -9, max: 9 }),
  );
  const property = fc.property(fc.array(step, { maxLength: 200, size: "max" }), (steps) => {
    const heap = new UpdatableHeap();
    const inside = new Set<number>();
    const scores = new Map<number, number>();
    for (const [what, key, score] of steps) {
      if (what === "insert") {
        heap.insert(key);
        inside.add(key);
      } else if (what === "set") {
        heap.set(key, score);
        scores.set(key, score);
      } else expect(inside.size > 0).toBe(inside.delete(heap.pop()));
      expect([heap.size, heap.has(key), heap.score(key)]).toEqual([
        inside.size,
        inside.has(key),
        scores.get(key) ?? 0,
      ]);
      if (inside.size > 0)
        expect(heap.score(heap.top)).toBe(Math.max(...[...inside].map((each) => scores.get(each) ?? 0)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
