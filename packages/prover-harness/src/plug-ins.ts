/** The strategy and the memory of a run: started afresh for each of its searches, and told when that is over. */
import { type Calls, type EndEvent, type ProblemView, type SearchView, StrategyError } from "@splitlab/core";
import { CallCounters, RunningStrategy, type Surroundings } from "@splitlab/core/internal";
import { implied } from "@splitlab/right-split-memory";
import type { ProveOptions } from "./api.js";

export class PlugIns {
  private readonly counters: CallCounters = new CallCounters();
  private readonly warned: Set<string> = new Set();
  private running: RunningStrategy[] = [];

  constructor(private readonly options: ProveOptions) {}

  get calls(): Calls {
    return this.counters.read();
  }

  start(problem: ProblemView, search: SearchView): { strategy: RunningStrategy; memory: RunningStrategy } {
    const { seed, rightSplits } = this.options;
    const around: Surroundings = {
      problem,
      search,
      seed,
      calls: this.counters,
      warn: (text) => this.warn(text),
    };
    const strategy = new RunningStrategy(this.options.strategy, around);
    this.running.push(strategy);
    if (rightSplits === undefined && strategy.parts.memory !== undefined)
      return { strategy, memory: strategy };
    // Nobody chose the default memory, so its calls are not counted.
    const memory = new RunningStrategy(rightSplits ?? implied, rightSplits ? around : { problem, search });
    this.running.push(memory);
    if (memory.parts.memory === undefined)
      throw memory.broke("a right-split memory has a memory part", "it has none");
    return { strategy, memory };
  }

  /** Ends the search under way, if there is one. Each plug-in is told, and the first to throw is given back. */
  end(status: EndEvent["status"]): StrategyError | undefined {
    let failure: StrategyError | undefined;
    for (const each of this.running.splice(0)) {
      try {
        each.tell("onEnd", { status });
      } catch (thrown) {
        if (!(thrown instanceof StrategyError)) throw thrown;
        failure ??= thrown;
      }
    }
    return failure;
  }

  private warn(message: string): void {
    if (!this.warned.has(message)) this.options.onWarning?.(message);
    this.warned.add(message);
  }
}
