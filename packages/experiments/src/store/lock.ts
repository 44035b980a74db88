// Each contender makes a lock file of its own and then looks for others, so two can never both win, and
// a dead one's file can be removed without a race. The file is empty: its name says who holds it.
import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, ExperimentError, onFile } from "../errors.js";
import { sha256 } from "../plan/hashes.js";
import { birthOf } from "../run/processes.js";
import { isFile } from "./files.js";

const LOCK_NAME = /^lock\.([0-9a-f]+)\.(\d+)\.(\d+)$/;
const HEARTBEAT_MS = 2000;
/** A holder on another machine cannot be looked at. It counts as dead after this long without a heartbeat. */
const SILENCE_MS = 15_000;

/** The same for processes that can see each other's ids. */
function placeId(): string {
  let namespace: string = "";
  try {
    namespace = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has process namespaces.
  }
  return sha256(hostname() + namespace).slice(0, 12);
}

function lastBeat(path: string): number | undefined {
  try {
    // Opening the file makes NFS ask the server again.
    const file: number = openSync(path, "r");
    const time: number = fstatSync(file).mtimeMs;
    closeSync(file);
    return time;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

async function beats(path: string, signal: AbortSignal | undefined): Promise<boolean> {
  const read = (): number | undefined => onFile("read", path, () => lastBeat(path));
  const first: number | undefined = read();
  if (first === undefined) return false;
  const deadline: number = Math.min(first, Date.now()) + SILENCE_MS;
  while (Date.now() < deadline) {
    await sleep(250);
    signal?.throwIfAborted();
    const now: number | undefined = read();
    if (now !== first) return now !== undefined;
  }
  return false;
}

/** The right to write to a folder of results. */
export interface Lock {
  /** Throws if the lock was taken over, as it is when its holder is suspended for long. */
  confirm(): void;
  release(): void;
}

export async function lockFolder(folder: string, signal?: AbortSignal): Promise<Lock> {
  const here: string = placeId();
  const own: string = `lock.${here}.${process.pid}.${birthOf(process.pid)}`;
  const path: string = join(folder, own);
  const inUse = (holder: string): ExperimentError =>
    new ExperimentError(
      `${folder} is in use by another compare (${holder}). Wait for it, or use another --out.`,
    );
  if (isFile(path)) throw inUse("in this process");
  onFile("write", path, () => writeFileSync(path, ""));
  const heartbeat: NodeJS.Timeout = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // `confirm` reports a lock that is gone.
    }
  }, HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
  try {
    for (const name of onFile("read", folder, () => readdirSync(folder))) {
      const [, place, pid, birth] = LOCK_NAME.exec(name) ?? [];
      if (place === undefined || name === own) continue;
      const alive: boolean =
        place === here ? birthOf(Number(pid)) === birth : await beats(join(folder, name), signal);
      if (alive) throw inUse(`process ${pid}${place === here ? "" : " on another machine"}`);
      onFile("write", folder, () => rmSync(join(folder, name), { force: true }));
    }
  } catch (error) {
    release();
    throw error;
  }
  const confirm = (): void => {
    if (!isFile(path)) throw new ExperimentError(`${folder} was removed, or taken over by another compare.`);
  };
  return { confirm, release };
}
