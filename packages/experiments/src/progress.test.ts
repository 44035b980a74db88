import { expect, test } from "vitest";
import { Progress } from "./progress.js";

function shown(isTTY: boolean) {
  const written = [];
  let now = 0;
  const progress = new Progress({ write: (text) => written.push(text), isTTY, columns: 56 }, () => now);
  progress.start(4);
  now = 30_000;
  progress.advance({ problem: "p\u001b", contestant: "mine", seed: 0, status: "Theorem", wall: 1.5 });
  progress.finish();
  return written;
}

test("a terminal gets a bar with the time left, which is then cleared", () => {
  expect(shown(true).slice(-2)).toEqual(["\r\u001b[K██░░░░░░ 1/4 runs, about 1 min 30 s left", "\r\u001b[K"]);
});

test("anything else gets plain lines", () => {
  expect(shown(false)).toEqual(["[1/4] p\\u001b, mine: Theorem in 1.50 s, about 1 min 30 s left\n"]);
});
