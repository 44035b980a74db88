/** The files of a new strategy package. Names have been checked, so they need no quoting here. */

export const TSCONFIG: string = `{
  "compilerOptions": {
    "target": "es2023",
    "module": "nodenext",
    "types": [],
    "strict": true,
    "verbatimModuleSyntax": true,
    "declaration": true,
    "skipLibCheck": true,
    "rootDir": "src",
    "outDir": "dist"
  },
  "include": ["src"]
}
`;

export function source(name: string): string {
  return `// Only types are imported, so the built package runs wherever Splitlab does.
import type { Candidate, OptionSpecs, Priority, Strategy, StrategyParts } from "@splitlab/core";

const OPTIONS = {
  goalBonus: {
    type: "number",
    default: 2,
    min: 0,
    description: "how much lighter a candidate from the conjecture counts",
  },
} as const satisfies OptionSpecs;

const strategy: Strategy<typeof OPTIONS> = {
  name: "${name}",
  description: "short remainders first, then light ones, with a bonus for the conjecture",
  options: OPTIONS,

  // Called once for each search. Keep state in here, and take random numbers from \`random\`, beside \`options\`.
  create({ options }): StrategyParts {
    return {
      // Lower comes first, and arrays compare in order.
      priority(candidate: Candidate): Priority {
        const bonus: number = candidate.clause.fromConjecture ? options.goalBonus : 0;
        return [candidate.remainderSize, candidate.weight - bonus];
      },
    };
  },
};

export default strategy;
`;
}

export function conformanceTest(name: string): string {
  return `import { conformance } from "@splitlab/conformance";
import { test } from "vitest";
import strategy from "../src/index.js";

test("${name} keeps the contract, repeats itself and agrees with grounding", () => conformance(strategy), 120_000);
`;
}

export function benchmark(): string {
  return `// Times this strategy against the built-in \`weight\`. To use your own problems: npm run bench -- a.p b.p
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { prove } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { Bench } from "tinybench";
import mine from "../dist/index.js";

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** One pigeon more than there are holes. \`sits\` writes the atom that puts a pigeon in a hole. */
function pigeonhole(holes, sits) {
  const clauses = range(holes + 1).flatMap((pigeon) => [
    range(holes).map((hole) => sits(pigeon, hole)).join(" | "),
    ...range(pigeon).flatMap((other) => range(holes).map((hole) => \`~\${sits(pigeon, hole)} | ~\${sits(other, hole)}\`)),
  ]);
  return clauses.map((clause, index) => \`cnf(c\${index}, axiom, \${clause}).\`).join("\\n");
}

/** Looks beside the including file, then under $TPTP. */
function include(name, from) {
  const places = [dirname(from), process.env.TPTP].filter(Boolean).map((folder) => resolve(folder, name));
  const file = places.find((place) => existsSync(place));
  return file ? { file, content: readFileSync(file) } : places;
}

const files = process.argv.slice(2);
const texts =
  files.length > 0
    ? files.map((file) => [file, readFileSync(file)])
    : [
        ["ground pigeonhole", pigeonhole(6, (pigeon, hole) => \`sits(p\${pigeon}, h\${hole})\`)],
        ["pigeonhole, every day", pigeonhole(5, (pigeon, hole) => \`sits(p\${pigeon}, h\${hole}, Day)\`)],
      ];

const strategies = [mine, weight];
const rows = [];
for (const [name, text] of texts) {
  const problem = readProblem(text, { name, file: name, include });
  const bench = new Bench({ time: 500, iterations: 3, warmupTime: 500, warmupIterations: 1, throws: true });
  const results = [];
  for (const [index, strategy] of strategies.entries()) {
    bench.add(String(index), async () => {
      results[index] = await prove(problem, { strategy, timeLimit: 5 });
      if (results[index].status === "Error") throw new Error(results[index].message);
    });
  }
  for (const [index, task] of (await bench.run()).entries()) {
    const { status, stats: { splits, conflicts } } = results[index];
    const milliseconds = Number(task.result.latency.p50.toFixed(1));
    rows.push({ problem: name, strategy: strategies[index].name, status, splits, conflicts, milliseconds });
  }
}
console.table(rows);
`;
}

export function readme(name: string): string {
  const tarball: string = `${name.replace("@", "").replace("/", "-")}-0.1.0.tgz`;
  return `# ${name}

A split strategy for the Splitlab theorem prover. It prefers short remainders, then light ones, and gives
candidates from the conjecture a bonus.

| Option | Default | Meaning |
|---|---|---|
| \`goalBonus\` | 2 | How much lighter a candidate from the conjecture counts |

## Use

\`\`\`sh
npm install path/to/${tarball}
splitlab prove problem.p --strategy ${name}:goalBonus=4
\`\`\`

A strategy is code, and runs with your rights.

## Develop

| Command | What it does |
|---|---|
| \`npm install\` | Installs the tools |
| \`splitlab prove problem.p --strategy ./src/index.ts\` | Tries the source, with no build |
| \`npm test\` | Checks the contract, repeatability and agreement with grounding |
| \`npm run build\` | Checks the types and writes \`dist/\` |
| \`npm run bench\` | Times it against the built-in \`weight\` |
| \`npm pack\` | Builds, and writes \`${tarball}\` |

\`vendor/\` holds copies of the Splitlab packages that the types, the test and the benchmark need. Commit it; it is
not packed. Before \`npm publish\`, choose a licence and name it in \`package.json\`.
`;
}
