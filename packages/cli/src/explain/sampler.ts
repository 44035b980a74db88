/** Samples a search at even steps of work, which double whenever there are too many samples. */
import type { Sample } from "@splitlab/experiments/internal";

const MOST_SAMPLES = 800;

export class Sampler {
  conflicts: number = 0;
  asserts: number = 0;
  picked: number = 0;
  private samples: Sample[] = [];
  private step: number = 1;
  private level: number = 0;
  private shallowest: number = 0;
  private deepest: number = 0;

  /** The search has reached `level`, after `work`. */
  see(work: number, level: number): void {
    if (work >= (this.samples.at(-1)?.work ?? -1) + this.step) this.take(work);
    this.level = level;
    this.shallowest = Math.min(this.shallowest, level);
    this.deepest = Math.max(this.deepest, level);
  }

  finish(work: number): Sample[] {
    this.take(work);
    return this.samples;
  }

  private take(work: number): void {
    if (this.samples.length === MOST_SAMPLES) this.thin(work);
    const { shallowest, deepest, conflicts, asserts, picked } = this;
    this.samples.push({ work, shallowest, deepest, conflicts, asserts, picked });
    this.shallowest = this.deepest = this.level;
  }

  /** Merges the samples that fall into one step of the new width. */
  private thin(work: number): void {
    this.step = Math.max(2 * this.step, (2 * work) / MOST_SAMPLES);
    const merged = new Map<number, Sample>();
    for (const sample of this.samples) {
      const bucket = Math.ceil(sample.work / this.step);
      const { shallowest, deepest } = merged.get(bucket) ?? sample;
      merged.set(bucket, {
        ...sample,
        shallowest: Math.min(shallowest, sample.shallowest),
        deepest: Math.max(deepest, sample.deepest),
      });
    }
    this.samples = [...merged.values()];
  }
}
