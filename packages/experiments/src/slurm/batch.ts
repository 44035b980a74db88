// A batch is one job array, with a folder of its own under OUT/slurm. Every start of a task writes to a
// new file there, so no two processes ever append to one file, even when a task is requeued.
import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import * as z from "zod/mini";
import { onFile } from "../errors.js";
import { isFile, makeFolder, readText, statOf, writeWhole } from "../store/files.js";
import {
  contestantFormat,
  type Machine,
  machineFormat,
  parseStored,
  problemFormat,
  type Row,
  runFormat,
  settingsFormat,
  versionFormat,
} from "../store/formats.js";
import { readRows } from "../store/rows.js";
import { chosenCluster } from "./site.js";

/** Where a job is to be found: on which cluster, null for the local one, and under which user id. */
const homeFormat = z.object({ cluster: z.nullable(z.string()), user: z.int() });
export type Home = z.infer<typeof homeFormat>;

/** Where this process's `sbatch` would put a job. */
export function currentHome(): Home {
  return { cluster: chosenCluster(process.env), user: process.getuid?.() ?? 0 };
}

const planFormat = z.object({
  version: versionFormat,
  /** Version 1 lacks it. */
  home: z.optional(homeFormat),
  settings: settingsFormat,
  contestants: z.array(contestantFormat),
  problems: z.array(problemFormat),
  tasks: z.array(z.array(runFormat)),
});

export type Plan = z.infer<typeof planFormat>;

const batchesPath = (out: string): string => resolve(out, "slurm");

/** A name that no other job or file has. */
export function uniqueId(): string {
  return randomBytes(8).toString("hex");
}

function namesIn(folder: string): string[] {
  return statOf(folder)?.isDirectory() ? onFile("read", folder, () => readdirSync(folder)).sort() : [];
}

export class Batch {
  /** How long each file was when it was last read. */
  private readonly sizes = new Map<string, number>();
  private stored: Plan | undefined;

  constructor(readonly folder: string) {}

  /** Also the name of its job. */
  get name(): string {
    return basename(this.folder);
  }

  /** Kept with the batch, since the shell that resumes may have other variables. */
  get home(): Home {
    return this.plan().home ?? currentHome();
  }

  /** The folder comes before the job, so a job can always be found again: it has the folder's name. */
  static create(out: string, plan: Plan): Batch {
    const folder: string = join(batchesPath(out), `splitlab-${uniqueId()}`);
    makeFolder(folder);
    writeWhole(join(folder, "plan.json"), JSON.stringify(plan));
    return new Batch(folder);
  }

  static allIn(out: string): Batch[] {
    return namesIn(batchesPath(out))
      .map((name) => join(batchesPath(out), name))
      .filter((folder) => /splitlab-[0-9a-f]{16}$/.test(folder) && isFile(join(folder, "plan.json")))
      .map((folder) => new Batch(folder));
  }

  plan(): Plan {
    const path: string = join(this.folder, "plan.json");
    this.stored ??= parseStored(planFormat, readText(path), path);
    return this.stored;
  }

  /** The rows of the files that have grown since the last call. Some may have been given before. */
  rows(task?: number): Row[] {
    const prefix: string = task === undefined ? "task-" : `task-${task}-`;
    return this.changed(prefix, ".jsonl").flatMap(readRows);
  }

  /** The machines on which tasks have started since the last call. */
  machines(): Machine[] {
    return this.changed("task-", ".machine").map((path) => parseStored(machineFormat, readText(path), path));
  }

  /** Makes the next calls read everything. NFS may have shown an old size. */
  rewind(): void {
    this.sizes.clear();
  }

  private changed(prefix: string, ending: string): string[] {
    return namesIn(this.folder)
      .filter((name) => name.startsWith(prefix) && name.endsWith(ending))
      .map((name) => join(this.folder, name))
      .filter((path) => {
        const size: number = statOf(path)?.size ?? 0;
        const grown: boolean = size !== this.sizes.get(path);
        this.sizes.set(path, size);
        return grown;
      });
  }
}
