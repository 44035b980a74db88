/** A strategy broke a rule of the plug-in contract. The run ends with the status `Error`. */
export class StrategyError extends Error {
  override readonly name = "StrategyError";

  constructor(
    /** The strategy's name. */
    readonly strategy: string,
    /** The rule that it broke. */
    readonly rule: string,
    detail: string,
  ) {
    super(`strategy "${strategy}" broke the rule "${rule}": ${detail}`);
  }
}

/** The store's operations were called in the wrong order. */
export class ContractError extends Error {
  override readonly name = "ContractError";

  constructor(readonly rule: string) {
    super(`the candidates contract was broken: ${rule}`);
  }
}

/** Any value as text, even one whose `toString` throws. */
export function show(value: unknown): string {
  try {
    return Array.isArray(value) ? `[${value.map(String).join(", ")}]` : String(value);
  } catch {
    return typeof value;
  }
}

const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+:\d+):\d+\)?$/gm;
/** Node's files, and Splitlab's own: installed, bundled or in a checkout. */
const NOT_THE_USERS =
  /^node:|[\\/](@splitlab|cli[\\/]dist[\\/]bundle|packages[\\/](core|logic|prover-harness)[\\/](src|dist))[\\/]/;

/** `FILE:LINE` of the innermost call of a strategy's own code that `thrown` came through. */
export function placeOf(thrown: unknown): string | undefined {
  try {
    const frames = [...String((thrown as Error).stack).matchAll(FRAME)];
    const place = frames.map((frame) => frame[1]).find((each) => !NOT_THE_USERS.test(each));
    return place?.startsWith("file://") ? decodeURI(place.slice("file://".length)) : place;
  } catch {
    return undefined;
  }
}
