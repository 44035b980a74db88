import type { Choice } from "@splitlab/features";
import { TRAIN_DEFAULTS, type TrainOptions } from "@splitlab/training/internal";
import { type Command, Option } from "commander";
import { numberFlag, seedFlag } from "../prove/flags.js";

interface Flags extends Partial<Record<keyof TrainOptions, string>> {
  readonly out: string;
  readonly choice?: Choice;
  readonly unseen?: string;
}

function optionsOf(flags: Flags): TrainOptions {
  const count = (name: "hidden" | "queues" | "epochs", max: number): number =>
    numberFlag(name, flags[name], { min: 1, max, integer: true }) ?? TRAIN_DEFAULTS[name];
  return {
    seed: seedFlag(flags.seed),
    heldOut: numberFlag("held-out", flags.heldOut, { min: 0, max: 1 }) ?? TRAIN_DEFAULTS.heldOut,
    hidden: count("hidden", 1024),
    queues: count("queues", 16),
    epochs: count("epochs", 100_000),
  };
}

export function registerTrain(program: Command): void {
  const { heldOut, hidden, queues, epochs } = TRAIN_DEFAULTS;
  program
    .command("train")
    .description("fit a model for the strategy learned to what --record wrote")
    .argument("<folder...>", "folders of compare --record or prove --record")
    .requiredOption("--out <file>", "where the model goes")
    .option(
      "--unseen <file>",
      "write the held-out problems of compare's folders there, as a list for a fair test",
    )
    .addOption(
      new Option("--choice <kind>", "learn only this choice (default: all that were recorded)").choices([
        "split",
        "assert",
        "clause",
      ]),
    )
    .option("--held-out <share>", `the share of problems that the fitting does not see (default: ${heldOut})`)
    .option("--seed <number>", "seeds the fitting (default: 0)")
    .option("--hidden <n>", `hidden units of each net (default: ${hidden})`)
    .option("--queues <n>", `outputs of each net, each with a queue of its own (default: ${queues})`)
    .option("--epochs <n>", `passes over the problems (default: ${epochs})`)
    .action(async (folders: string[], flags: Flags) => {
      const options: TrainOptions = optionsOf(flags);
      const { runTrain } = await import("../train/run.js");
      runTrain({ folders, out: flags.out, choice: flags.choice, unseen: flags.unseen, options });
    });
}
