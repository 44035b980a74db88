/** From a result to the texts that back it: the reply of the answer format, the certificate, and its check. */
import { type CheckResult, check } from "@splitlab/checker";
import type { Problem, Proof } from "@splitlab/logic";
import { formulaCount } from "@splitlab/logic/internal";
import type { Result } from "@splitlab/prover-harness";
import { printModel, printProof, printReadableProof, readableProof } from "@splitlab/tptp";
import { NotClausal, printClausalProof, statusLine } from "@splitlab/tptp/internal";
import { isAnswer } from "../failure.js";
import { isClausal } from "./flags.js";
import type { Answer, ProveJob } from "./job.js";
import { dimacsVariables, REPLIES, type Reply } from "./replies.js";

type Printed = Pick<Answer, "certificate" | "message">;

const lines = (text: string): string => `${text.trimEnd()}\n`;

export class Certifier {
  /** What the search must keep. */
  readonly needsProof: boolean;
  readonly needsModel: boolean;
  /** Someone will read the model, so a saturated set is second best. */
  readonly listsModel: boolean;
  private readonly reply: Reply | undefined;

  /** Throws a `Failure` if a format does not suit the problem, so that no search runs in vain. */
  constructor(
    private readonly problem: Problem,
    private readonly job: ProveJob,
  ) {
    if (isClausal(job.proofFormat)) dimacsVariables(problem, `--proof-format ${job.proofFormat}`);
    this.reply = REPLIES[job.answerFormat ?? "szs"]?.(problem);
    this.needsProof = job.proof || job.check || this.reply?.proof === true;
    this.listsModel = job.model || this.reply?.model === true;
    this.needsModel = this.listsModel || job.check;
  }

  /** `keep` hears of the answer before each step. */
  async answer(result: Result, keep: (answer: Answer) => void): Promise<Answer> {
    const { problem, job } = this;
    const { status, message, proof, model } = result;
    if (!isAnswer(status)) return { status, message };
    keep({ status, message });
    let answer: Answer = { status, message, ...(await this.reply?.to(result)) };
    if (answer.reply !== undefined) keep(answer);
    let written: string | undefined;
    const tptp = (): string | undefined => {
      written ??= proof
        ? lines(printProof(proof, job.name))
        : model && lines(printModel(model, problem, { format: job.modelFormat }));
      return written;
    };
    if (proof ? job.proof : job.model)
      answer = { ...answer, ...((proof && this.inOtherFormat(proof)) ?? { certificate: tptp() }) };
    if (!job.check) return answer;
    if (answer.certificate !== undefined) keep(answer);
    const verdict: CheckResult = check(problem, `${statusLine(status, job.name)}\n${tptp() ?? ""}`);
    if (verdict.outcome !== "rejected") return { ...answer, check: verdict };
    return {
      status: "Error",
      message: `the certificate for ${status} did not pass the check`,
      check: verdict,
    };
  }

  /** Undefined if the proof is wanted as the checker reads it. */
  private inOtherFormat(proof: Proof): Printed | undefined {
    const { proofFormat, name } = this.job;
    if (proofFormat === "readable")
      return { certificate: `${printReadableProof(readableProof(proof), name)}\n` };
    if (!isClausal(proofFormat)) return undefined;
    try {
      return { certificate: `${printClausalProof(proof, formulaCount(this.problem), proofFormat)}\n` };
    } catch (error) {
      if (!(error instanceof NotClausal)) throw error;
      return {
        message: `the proof is left out: ${error.message}, so it has no form in ${proofFormat.toUpperCase()}`,
      };
    }
  }
}
