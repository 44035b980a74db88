// Reads folders of results, and joins them into one experiment.
import { basename, resolve } from "node:path";
import { ExperimentError } from "../errors.js";
import { describeLimits } from "../plan/admit.js";
import { Batch } from "../slurm/batch.js";
import {
  type Contestant,
  keyOf,
  type Machine,
  type Manifest,
  type ProblemEntry,
  type Row,
  type Settings,
} from "../store/formats.js";
import { addMachine, readManifest, resultsPath } from "../store/manifest.js";
import { readRows } from "../store/rows.js";
import { freeName, plural } from "../words.js";

/** A contestant, with the settings of the folder that it came from. */
export interface Entrant extends Contestant {
  readonly settings: Settings;
}

export interface Experiment {
  readonly title: string;
  readonly settings: Settings;
  readonly seeds: number;
  readonly baseline: string;
  readonly versions: string[];
  readonly machines: Machine[];
  readonly contestants: Entrant[];
  readonly problems: ProblemEntry[];
  /** Each run once. */
  readonly rows: Row[];
  /** Rows for a run that an earlier row has. They count only towards contradictions. */
  readonly repeats: Row[];
  readonly notes: string[];
}

/** Things with the same name and hash are one. A name that is taken by another thing gets its folder's added. */
class Names {
  private readonly given = new Map<string, string>();
  private readonly taken = new Set<string>();

  of(name: string, hash: string, folder: string, onNew: (name: string) => void): string {
    const identity: string = JSON.stringify([name, hash]);
    let given: string | undefined = this.given.get(identity);
    if (given === undefined) {
      given = freeName(this.taken.has(name) ? `${name} (${folder})` : name, this.taken);
      this.given.set(identity, given);
      this.taken.add(given);
      onNew(given);
    }
    return given;
  }
}

function manifestOf(folder: string): Manifest {
  const manifest: Manifest | undefined = readManifest(folder);
  if (!manifest)
    throw new ExperimentError(`${folder} is not a folder that compare wrote: it has no manifest.json.`);
  return manifest;
}

export function loadFolders(folders: readonly string[]): Experiment {
  if (folders.length === 0) throw new ExperimentError("A report needs at least one folder.");
  const manifests: Manifest[] = folders.map(manifestOf);
  const titles: string[] = folders.map((folder) => basename(resolve(folder)));
  const experiment: Experiment = {
    title: titles.join(", "),
    settings: manifests[0].settings,
    seeds: Math.max(...manifests.map(({ seeds }) => seeds)),
    baseline: manifests[0].baseline,
    versions: [...new Set(manifests.flatMap(({ splitlab }) => splitlab))],
    machines: [],
    contestants: [],
    problems: [],
    rows: [],
    repeats: [],
    notes: [],
  };
  const problemNames = new Names();
  const labels = new Names();
  const seen = new Set<string>();
  let renamed: number = 0;

  manifests.forEach((manifest, index) => {
    const folder: string = folders[index];
    const { settings } = manifest;
    if (describeLimits(settings) !== describeLimits(experiment.settings)) {
      throw new ExperimentError(
        `Runs under different limits cannot be compared: ${folders[0]} has ${describeLimits(experiment.settings)}, ` +
          `and ${folder} has ${describeLimits(settings)}.`,
      );
    }
    const problems = new Map<string, string>();
    for (const problem of manifest.problems) {
      const add = (name: string): void => {
        experiment.problems.push({ ...problem, name });
        if (name !== problem.name) renamed++;
      };
      problems.set(problem.name, problemNames.of(problem.name, problem.hash, titles[index], add));
    }
    const contestants = new Map<string, string>();
    for (const contestant of manifest.contestants) {
      const add = (label: string): void => {
        experiment.contestants.push({ ...contestant, label, settings });
        if (label !== contestant.label) renamed++;
      };
      // Printing certificates takes time, so runs with --check are not the same as runs without.
      const hash: string = `${contestant.hash} ${contestant.kind === "splitlab" && settings.check} ${contestant.kind === "splitlab" && settings.recordings !== undefined}`;
      contestants.set(contestant.label, labels.of(contestant.label, hash, titles[index], add));
    }

    const batches: Batch[] = Batch.allIn(folder);
    for (const machine of [...manifest.machines, ...batches.flatMap((batch) => batch.machines())]) {
      addMachine(experiment.machines, machine);
    }
    const stored: Row[] = readRows(resultsPath(folder));
    const gathered = new Set<string>(batches.length > 0 ? stored.map(keyOf) : []);
    const waiting: Row[] = batches
      .flatMap((batch) => batch.rows())
      .filter((row) => !gathered.has(keyOf(row)));
    for (const row of stored.concat(waiting)) {
      const problem: string | undefined = problems.get(row.problem);
      const contestant: string | undefined = contestants.get(row.contestant);
      if (problem === undefined || contestant === undefined) {
        throw new ExperimentError(
          `${resultsPath(folder)} is damaged: the manifest does not know the run ${keyOf(row)}.`,
        );
      }
      row.problem = problem;
      row.contestant = contestant;
      const key: string = keyOf(row);
      (seen.has(key) ? experiment.repeats : experiment.rows).push(row);
      seen.add(key);
    }
  });

  const { notes, repeats, machines } = experiment;
  if (renamed > 0)
    notes.push(
      `${plural(renamed, "name")} stood for different things in different folders, and got the folder's added.`,
    );
  if (repeats.length > 0)
    notes.push(`Found more than once: ${plural(repeats.length, "run")}. The first of each is used.`);
  if (new Set(machines.map(({ cpu, node }) => `${cpu} ${node}`)).size > 1) {
    notes.push(
      "The runs were made on different processors or versions of Node, so their times may not be comparable.",
    );
  }
  return experiment;
}
