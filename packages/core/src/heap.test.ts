import fc from "fast-check";
import { expect, test } from "vitest";
import { Heap } from "./heap.js";

const compare = (a, b) => {
  for (let i = 0; i < 3; i++)
    if (a.priority[i] !== b.priority[i]) return (a.priority[i] ?? -9) - (b.priority[i] ?? -9);
  return a.id - b.id;
};

test("pops in order, with priorities of any length and after retain", () => {
  const priorities = fc.array(fc.array(fc.integer({ min: -2, max: 2 }), { maxLength: 3 }), {
    maxLength: 200,
    size: "max",
  });
  const sorts = (given) => {
    const heap = new Heap();
    const items = given.map((priority, id) => ({ priority, id }));
    for (const item of items) heap.push(item, item.priority, item.id);
    heap.retain((item) => item.id % 3 > 0);
    expect(Array.from({ length: heap.size }, () => heap.pop())).toEqual(
      items.filter((item) => item.id % 3 > 0).sort(compare),
    );
  };
  fc.assert(fc.property(priorities, sorts), { seed: 1 });
});
