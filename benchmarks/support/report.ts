/** Summaries and tables, as the docs print them. */
import { cpus } from "node:os";

export function median(values: readonly number[]): number {
  const sorted: number[] = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** NaN if there are no values. */
export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))] ?? Number.NaN;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export type Row = Readonly<Record<string, string | number>>;

/** Prints a Markdown table, under the machine that it was measured on. */
export function printTable(title: string, rows: readonly Row[]): void {
  const columns: string[] = Object.keys(rows[0]);
  const widths: number[] = columns.map((name) =>
    Math.max(name.length, ...rows.map((row) => `${row[name]}`.length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  console.log(`\n${title}\n(Node ${process.version}, ${cpus()[0]?.model ?? "unknown processor"})\n`);
  console.log(line(columns));
  console.log(line(widths.map((width) => "-".repeat(width))));
  for (const row of rows) console.log(line(columns.map((name) => `${row[name]}`)));
}

/** Ends a benchmark whose figures would mean nothing. */
export function stop(reason: string): never {
  console.error(reason);
  process.exit(1);
}
