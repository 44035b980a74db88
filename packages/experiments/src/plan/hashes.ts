import { createHash } from "node:crypto";
import type { Stats } from "node:fs";
import { ExperimentError } from "../errors.js";
import { readBytes, statOf } from "../store/files.js";

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** Hashes of files, each read again only when the file has been touched. */
export class Hashes {
  private readonly known = new Map<string, { stamp: string; hash: string }>();

  /** Undefined if the file is gone. */
  of(path: string): string | undefined {
    const stat: Stats | undefined = statOf(path);
    if (!stat?.isFile()) return undefined;
    const stamp: string = `${stat.ino} ${stat.size} ${stat.mtimeMs} ${stat.ctimeMs}`;
    let entry = this.known.get(path);
    if (entry?.stamp !== stamp) {
      entry = { stamp, hash: sha256(readBytes(path)) };
      this.known.set(path, entry);
    }
    return entry.hash;
  }

  ofAll(paths: Iterable<string>): Record<string, string> {
    return Object.fromEntries([...paths].map((path) => [path, this.of(path) ?? ""]));
  }

  /** Throws if a file no longer has its recorded hash. */
  confirm(files: Readonly<Record<string, string>>): void {
    for (const [path, hash] of Object.entries(files)) {
      if (this.of(path) === hash) continue;
      throw new ExperimentError(
        `${path} was changed or removed during the comparison. Finished runs are kept: restore it and repeat the command, or use another --out.`,
      );
    }
  }
}
