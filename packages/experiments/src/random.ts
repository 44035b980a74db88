/** A seeded source of whole numbers below a bound. The same seed gives the same numbers on every machine. */
export function randomBelow(seed: number): (bound: number) => number {
  let state: number = seed | 0;
  return (bound: number): number => {
    // A Weyl sequence, scrambled by an integer hash.
    state = (state + 0x9e3779b9) | 0;
    let bits: number = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
}
