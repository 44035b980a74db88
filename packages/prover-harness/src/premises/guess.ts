/** The goal of a problem that marks none. A guess orders the search as a conjecture would, and is still a premise. */
import { RunningStrategy } from "@splitlab/core/internal";
import goalGuess from "@splitlab/goal-guess";
import type { Meter } from "@splitlab/logic/internal";
import type { Settings } from "../settings.js";
import type { Groundwork } from "./groundwork.js";

/** By the part that stands beside the name of `strategy`, or else by the settings. Gives `given` if nothing is guessed. */
export function withGuessedGoal(
  given: Groundwork,
  strategy: RunningStrategy,
  settings: Settings,
  meter: Meter,
): Groundwork {
  const own = given.guess(strategy, meter);
  if (own !== undefined || !settings.guessGoal) return own ?? given;
  return given.guess(new RunningStrategy(goalGuess, { problem: { name: "" } }), meter, "built-in") ?? given;
}
