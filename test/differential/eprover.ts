/** The E prover as an oracle. */
import { spawnSync } from "node:child_process";
import type { Dice } from "@splitlab/conformance/internal";
import type { Status } from "@splitlab/logic";
import type { TestContext } from "vitest";
import type { Lines } from "./first-order.js";
import { isAnswer, type Source } from "./judge.js";

const INSTALLED: boolean = spawnSync("eprover", ["--version"]).status === 0;

export function needE({ skip }: TestContext): void {
  skip(!INSTALLED, "needs the E prover: install Debian's `eprover`, or put it on the PATH");
}

/** E draws only some consequences of distinct objects, so it gets plain constants that are said to differ. */
function withoutDistinctObjects(lines: Lines): string {
  const text: string = lines.join("\n");
  const objects: string[] = [...new Set(text.match(/"\w+"/g))];
  const differ: string[] = objects.flatMap((left, index) =>
    objects
      .slice(0, index)
      .map((right, other) => `cnf(differ_${index}_${other}, axiom, ${left} != ${right}).`),
  );
  return [text, ...differ].join("\n").replaceAll('"', "");
}

/** Undefined if E does not find out within a fixed number of clauses. */
function statusByE(lines: Lines): Status | undefined {
  const limits: string[] = [
    "--processed-clauses-limit=150",
    "--total-clause-set-limit=3000",
    "--cpu-limit=2",
  ];
  const { stdout, stderr } = spawnSync("eprover", ["--satauto", "--silent", "--tstp-format", ...limits], {
    input: withoutDistinctObjects(lines),
    encoding: "utf8",
  });
  const status: string | undefined = /SZS status (\w+)/.exec(stdout)?.[1];
  if (status === undefined) throw new Error(`E gave no status: ${stderr}\n${lines.join("\n")}`);
  if (status === "ContradictoryAxioms") return "Theorem";
  return isAnswer(status as Status) ? (status as Status) : undefined;
}

export function byE(make: (dice: Dice) => Lines): Source<Lines> {
  return {
    make,
    smaller: (lines) => (lines.length > 1 ? lines.map((_, index) => lines.toSpliced(index, 1)) : []),
    text: (lines) => `${lines.join("\n")}\n`,
    status: statusByE,
  };
}
