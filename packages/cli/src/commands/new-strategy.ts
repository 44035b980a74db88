import type { Command } from "commander";

/** Adds `splitlab new-strategy NAME`. */
export function registerNewStrategy(program: Command): void {
  program
    .command("new-strategy")
    .description("write a strategy package, with source, a conformance test, a benchmark and a README")
    .argument("<NAME>", "the package's name, such as short-first or @lab/short-first")
    .action(async (name: string): Promise<void> => {
      const { readKit, ScaffoldError, scaffold } = await import("../scaffold/scaffold.js");
      try {
        const folder: string = scaffold(name, process.cwd(), readKit());
        process.stdout.write(
          `Wrote ${folder}/. The strategy is in ${folder}/src/index.ts. Next:\n\n` +
            `  cd ${folder}\n  npm install\n  npm test\n`,
        );
      } catch (error) {
        if (!(error instanceof ScaffoldError)) throw error;
        process.stderr.write(`splitlab: ${error.message}\n`);
        process.exitCode = 2;
      }
    });
}
