// Labels for column heads and legends, shortened by what differs.
import { groupBy } from "../groups.js";

/** A label up to this long fits anywhere. */
const SHORT = 12;
/** A name, an option or a folder, with the separator after it. A number says nothing without its option. */
const PIECE = /[^:,=/ ]*(?:=(?:[\d.e+-]+|true|false)(?=$|[:, ]))?[:,=/ ]?/g;

const piecesOf = (label: string): string[] => (label.match(PIECE) ?? []).filter(Boolean);
const bare = (piece: string): string => piece.replace(/[:,=/ ]$/, "");

/** Leaves out the pieces that every one of the labels has, and puts an ellipsis in their place. */
function withoutShared(labels: readonly string[]): string[] {
  const all: Set<string>[] = labels.map((label) => new Set(piecesOf(label).map(bare)));
  const shared = new Set<string>([...all[0]].filter((piece) => all.every((pieces) => pieces.has(piece))));
  return labels.map((label) => {
    const pieces: string[] = piecesOf(label);
    if (pieces.every((piece) => shared.has(bare(piece)))) return label;
    return pieces
      .map((piece) => (shared.has(bare(piece)) ? "…" : piece))
      .join("")
      .replace(/[:, ]?…+/g, "…");
  });
}

/** Long labels that start alike lose what they share. No two come out the same. */
export function shortLabels(labels: readonly string[]): string[] {
  const short = new Map<string, string>();
  const long: string[] = labels.filter((label) => label.length > SHORT);
  for (const kin of groupBy(long, (label) => piecesOf(label)[0]).values()) {
    for (const [i, shortened] of withoutShared(kin).entries()) short.set(kin[i], shortened);
  }
  const results: string[] = labels.map((label) => short.get(label) ?? label);
  return results.map((result, i) =>
    results.indexOf(result) === results.lastIndexOf(result) ? result : labels[i],
  );
}
