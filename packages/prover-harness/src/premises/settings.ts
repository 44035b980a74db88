/** The settings that bear on a problem's formulas. They hold unless the strategy has `guessGoal` or `selectPremises`. */
import { amount, off } from "@splitlab/logic/internal";

export const PREMISE_SETTINGS = {
  guessGoal: off("where no goal is marked, let the premise that looks most like one guide the search"),
  sine: amount(0, "keep the axioms that SInE selects at this tolerance; 0 keeps all", {
    min: 0,
    losesModels: true,
  }),
  sineDepth: amount(0, "how many steps from the goal SInE goes; 0 is no limit", {
    integer: true,
    min: 0,
    needs: ["sine"],
  }),
} as const;
