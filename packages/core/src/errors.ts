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
