/** Seeded numbers in [0, 1): a Weyl sequence through an integer mixer. */
export function seededRandom(seed: number): () => number {
  let state: number = (seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x2c1b3c6d);
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed: number = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}
