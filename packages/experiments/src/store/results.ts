import { keyOf, type Machine, type Manifest, type Row, type Run } from "./formats.js";
import type { Lock } from "./lock.js";
import { addMachine, writeManifest } from "./manifest.js";
import type { RowLog } from "./rows.js";

/** A folder of results, as the holder of its lock adds to it. */
export class Results {
  onRow: (row: Row) => void = () => {};

  constructor(
    readonly folder: string,
    readonly manifest: Manifest,
    private readonly log: RowLog,
    private readonly lock: Lock,
  ) {}

  has(run: Run): boolean {
    return this.log.has(keyOf(run));
  }

  /** A run that has a row already is passed over. */
  add(row: Row): void {
    if (this.has(row)) return;
    this.lock.confirm();
    this.log.add(row);
    this.onRow(row);
  }

  addMachine(machine: Machine): void {
    if (addMachine(this.manifest.machines, machine)) writeManifest(this.folder, this.manifest);
  }

  flush(): void {
    this.log.flush();
  }
}
