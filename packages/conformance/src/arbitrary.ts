import { Arbitrary, type Random, Stream, Value } from "fast-check";
import { Dice } from "./dice.js";

/**
 * Hands a generator to fast-check. Its own arrays lean to the small and the repetitive, and such
 * problems are decided without a split; so dice make the problem, and only shrinking is structural.
 */
export class DiceArbitrary<Item> extends Arbitrary<Item> {
  constructor(
    private readonly make: (dice: Dice) => Item,
    private readonly smaller: (item: Item) => IterableIterator<Item> = () => [].values(),
  ) {
    super();
  }

  override generate(random: Random): Value<Item> {
    return new Value(this.make(new Dice((min, max) => random.nextInt(min, max))), undefined);
  }

  override canShrinkWithoutContext(_value: unknown): _value is Item {
    return false;
  }

  override shrink(item: Item): Stream<Value<Item>> {
    return new Stream(this.smaller(item)).map((smaller) => new Value(smaller, undefined));
  }
}
