/** Numbers are labels, which are equal exactly if their values are. So each value gets one spelling. */

/** A decimal is written out unless that takes more zeros than this. */
const MOST_ZEROS = 40n;

function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** `digits` times ten to the `power`, which is never multiplied out: it may be as large as 1E1000000000. */
function spellDecimal(sign: string, digits: string, power: bigint): string {
  const start = digits.search(/[1-9]/);
  if (start < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  const figures = digits.slice(start, end);
  const exponent = power + BigInt(digits.length - end);
  const beforePoint = exponent + BigInt(figures.length);
  if (exponent > MOST_ZEROS || beforePoint < -MOST_ZEROS) return `${sign}${figures}E${exponent}`;
  if (exponent >= 0n) return sign + figures + "0".repeat(Number(exponent));
  const point = Number(beforePoint);
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${figures}`;
  return `${sign}${figures.slice(0, point)}.${figures.slice(point)}`;
}

function spellFraction(sign: string, above: bigint, below: bigint): string {
  // A decimal ends if some power of ten is a multiple of the denominator. That power is at most its length in bits.
  const places = BigInt(below.toString(16).length * 4);
  const scaled = above * 10n ** places;
  if (scaled % below === 0n) return spellDecimal(sign, String(scaled / below), -places);
  const common = gcd(above, below);
  return `${sign}${above / common}/${below / common}`;
}

/** The one spelling of a number token's value: a decimal if it has one that ends. Undefined for a division by zero. */
export function spellNumber(token: string): string | undefined {
  const sign = token.startsWith("-") ? "-" : "";
  const [above, below] = token.replace(/^[+-]/, "").split("/");
  if (below !== undefined) {
    return BigInt(below) === 0n ? undefined : spellFraction(sign, BigInt(above), BigInt(below));
  }
  const [mantissa, exponent = "0"] = above.split(/[eE]/);
  const [whole, fraction = ""] = mantissa.split(".");
  return spellDecimal(sign, whole + fraction, BigInt(exponent) - BigInt(fraction.length));
}
