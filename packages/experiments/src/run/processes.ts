// What the operating system tells about processes: /proc on Linux, and ps elsewhere.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export interface ProcessInfo {
  readonly parent: number;
  readonly group: number;
  /** In seconds, with the children that it has waited for where the system tells. */
  readonly cpu: number;
  /** Resident megabytes, now and at most. */
  readonly memory: number;
  readonly peak: number;
}

/** The processes of the machine at one moment. */
export interface ProcessTable {
  readonly pids: readonly number[];
  /** Undefined once the process is gone. */
  info(pid: number): ProcessInfo | undefined;
  environment(pid: number): string;
  /** Resident megabytes, with each shared page divided among its processes. Undefined if the system does not tell. */
  proportional(pid: number): number | undefined;
}

/** /proc counts time in hundredths of a second, whatever the kernel's own clock. */
const TICKS = 100;

function procFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

/** The fields of /proc/PID/stat from the third on; the second is a name that may hold spaces. */
function statFields(pid: number): string[] | undefined {
  const stat: string = procFile(pid, "stat");
  return stat ? stat.slice(stat.lastIndexOf(")") + 2).split(" ") : undefined;
}

function procInfo(pid: number): ProcessInfo | undefined {
  const fields: number[] | undefined = statFields(pid)?.map(Number);
  if (!fields) return undefined;
  const status: string = procFile(pid, "status");
  return {
    parent: fields[1],
    group: fields[2],
    cpu: (fields[11] + fields[12] + fields[13] + fields[14]) / TICKS,
    memory: Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024,
    peak: Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024,
  };
}

function procProportional(pid: number): number | undefined {
  const kilobytes: string | undefined = /^Pss:\s*(\d+)/m.exec(procFile(pid, "smaps_rollup"))?.[1];
  return kilobytes === undefined ? undefined : Number(kilobytes) / 1024;
}

export function procTable(): ProcessTable {
  const pids: number[] = readdirSync("/proc").map(Number).filter(Number.isInteger);
  return {
    pids,
    info: procInfo,
    environment: (pid) => procFile(pid, "environ"),
    proportional: procProportional,
  };
}

export function psTable(): ProcessTable {
  const listing: string =
    spawnSync("ps", ["-A", "-o", "pid=,ppid=,pgid=,rss=,time="], { encoding: "utf8" }).stdout ?? "";
  const all = new Map<number, ProcessInfo>();
  for (const [, pid, parent, group, rss, days, time] of listing.matchAll(
    /^ *(\d+) +(\d+) +(\d+) +(\d+) +(?:(\d+)-)?(\S+)/gm,
  )) {
    const cpu: number =
      time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0) + Number(days ?? 0) * 86_400;
    const memory: number = Number(rss) / 1024;
    all.set(Number(pid), { parent: Number(parent), group: Number(group), cpu, memory, peak: memory });
  }
  return {
    pids: [...all.keys()],
    info: (pid) => all.get(pid),
    environment: () => "",
    proportional: () => undefined,
  };
}

/** Gives whether there was such a process, or for a negative id such a group. */
export function signalProcess(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Digits that tell a living process from a later one with the same id. Undefined for a dead one. */
export function birthOf(pid: number): string | undefined {
  if (process.platform !== "linux") return signalProcess(pid, 0) ? "0" : undefined;
  const fields: string[] | undefined = statFields(pid);
  return fields === undefined || fields[0] === "Z" ? undefined : fields[19];
}
