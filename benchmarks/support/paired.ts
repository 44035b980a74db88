import { median } from "./report.js";

/** The median milliseconds of each job. They take turns, in alternating order, so that drift hits all alike. */
export async function paired(jobs: readonly (() => unknown)[], rounds: number): Promise<number[]> {
  const times: number[][] = jobs.map(() => []);
  for (let round: number = 0; round < rounds; round++) {
    const order: number[] = [...jobs.keys()];
    for (const index of round % 2 === 0 ? order : order.reverse()) {
      const start: number = performance.now();
      await jobs[index]();
      times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}
