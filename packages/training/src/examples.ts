/** Recordings as the fitting and the scoring of a net want them: a sample of items, and a sample of choices. */
import type { Recording, Row } from "./recording.js";
import { sample } from "./sample.js";

/** A search that found a refutation, and had some item to avoid. */
export interface Example {
  readonly used: readonly Row[];
  readonly chosen: readonly Row[];
  readonly others: readonly Row[];
  readonly choices: number;
  /** For each feature of the net: its place in a row. */
  readonly columns: readonly number[];
}

/** Some items of an example, the used ones first, and some choices at which a used one waited. */
export interface Batch {
  readonly rows: readonly Row[];
  readonly usedCount: number;
  readonly standsFor: readonly number[];
  readonly choices: readonly number[];
  readonly columns: readonly number[];
}

export function teaches({ rows }: Recording): boolean {
  const unused = rows.filter(({ used }) => used === false);
  return rows.some(
    (row) => row.used && unused.some(({ first, last }) => first <= row.last && last >= row.first),
  );
}

export function exampleOf({ rows, features }: Recording, names: readonly string[]): Example {
  return {
    used: rows.filter(({ used }) => used),
    chosen: rows.filter(({ used, chosen }) => !used && chosen),
    others: rows.filter(({ used, chosen }) => !used && !chosen),
    choices: rows.reduce((most, { last }) => Math.max(most, last), 0),
    columns: names.map((name) => features.indexOf(name)),
  };
}

export const waitsAt = ({ first, last }: Row, choice: number): boolean => first <= choice && choice <= last;

/** `most` bounds the items of each sort, and `choices` the choices. */
export function batchOf(example: Example, most: number, choices: number, random: () => number): Batch {
  const waited = ({ first, last }: Row): number => last - first + 1;
  const [used, chosen, others] = [
    sample(example.used, most / 2, waited, random()),
    sample(example.chosen, most, (row) => Math.sqrt(waited(row)), random()),
    sample(example.others, most, undefined, random()),
  ];
  const drawn = [...used, ...chosen, ...others];
  // A choice is drawn by way of a used item, since with short waits most choices have none of the sample's.
  const spans = used.map(({ item }) => item).sort((a, b) => a.first - b.first);
  let end = 0;
  const fresh = spans.map(({ first, last }) => {
    const from = Math.max(first, end + 1);
    end = Math.max(end, last);
    return { from, length: Math.max(0, last - from + 1) };
  });
  const step = Math.max(1, fresh.reduce((total, { length }) => total + length, 0) / choices);
  const marks: number[] = [];
  let at = random() * step;
  for (const { from, length } of fresh) {
    for (; at < length; at += step) marks.push(from + Math.floor(at));
    at -= length;
  }
  return {
    rows: drawn.map(({ item }) => item),
    usedCount: used.length,
    standsFor: drawn.map(({ item, standsFor }) => item.standsFor * standsFor),
    choices: marks,
    columns: example.columns,
  };
}
