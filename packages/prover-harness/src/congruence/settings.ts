/** The settings of congruence closure. */
import { on } from "@splitlab/logic/internal";

export const CONGRUENCE_SETTINGS = {
  shortcuts: on(
    "in congruence closure, give lemmas new equations for terms that are equal by several routes",
    {
      needs: ["equality"],
    },
  ),
} as const;
