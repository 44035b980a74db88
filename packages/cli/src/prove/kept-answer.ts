/** A limit or a signal that comes after the search has found an answer does not take it away. */
import { type Ending, EXIT_CODES, isRefutation } from "../failure.js";
import type { Answer, Request } from "./job.js";

/** `found` is what a search had when the run ended in `outcome`. */
export function keptAnswer(request: Request, found: Answer | undefined, outcome: Answer | Ending): Answer {
  if (found === undefined || EXIT_CODES[outcome.status] !== EXIT_CODES.Timeout) return outcome;
  const why: string = outcome.message ?? outcome.status;
  const refuted: boolean = isRefutation(found.status);
  const lacksCertificate: boolean =
    ((refuted ? request.proof : request.model) && !found.certificate) ||
    (!refuted && request.answerFormat === "dimacs" && !found.reply);
  const lacksResponses: boolean = request.answerFormat === "smt-lib" && found.reply === undefined;
  return {
    ...found,
    ...(lacksResponses && { message: `the responses after the verdict are left out: ${why}` }),
    ...(lacksCertificate && { message: `the ${refuted ? "proof" : "model"} is left out: ${why}` }),
    ...(request.check && !found.check && { check: { outcome: "unchecked", message: why } }),
  };
}
