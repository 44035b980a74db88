/** The settings of lemma learning. */
import { amount, type Bearing, off, on, oneOf } from "@splitlab/logic/internal";

const LEARNING: Bearing = { needs: ["lemmas"] };

export const LEMMA_SETTINGS = {
  lemmas: oneOf(["none", "ground", "lifted"], "what conflicts teach"),
  minimise: on("shorten lemmas", LEARNING),
  vivify: off("shorten lemmas of low glue at restarts, by propagating their complements", LEARNING),
  forget: on("drop lemmas that go unused", LEARNING),
  lemmaCapacity: amount(1000, "how many lemmas pile up before the first are dropped", {
    ...LEARNING,
    integer: true,
    min: 1,
  }),
  lemmaRestarts: on("restart now and then while learning lemmas", LEARNING),
} as const;
