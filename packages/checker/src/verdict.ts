/** What the checker found. Only `rejected` says that something is wrong. */
export interface CheckResult {
  readonly outcome: "verified" | "rejected" | "unchecked";
  readonly message: string;
}

/** Thrown where a certificate is wrong. */
export class Rejected extends Error {}

/** Thrown where the checker cannot tell. */
export class Unchecked extends Error {}

export function demand(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Rejected(otherwise);
}

/** Runs `work`, and says in any rejection that it was about this line of the certificate. */
export function atLine<Result>(
  what: string,
  { name, line }: { name: string; line: number },
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Rejected
      ? new Rejected(`${what} ${name} (line ${line}): ${error.message}`)
      : error;
  }
}
