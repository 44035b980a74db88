import { describe, expect, onTestFinished, test, vi } from "vitest";
import { birthOf, psTable } from "./processes.js";
import { findInstruments, Supervisor } from "./supervisor.js";

const found = findInstruments();
const setups = {
  "as found": found,
  "without GNU time": { ...found, timer: undefined },
  "with ps alone, as on macOS": { table: psTable, sampleMs: 100, timer: undefined },
};

async function run(instruments, words, limits = {}) {
  const supervisor = new Supervisor(instruments);
  onTestFinished(() => supervisor.close());
  let output = "";
  const onOutput = (text) => {
    output += text;
  };
  const job = { words, cwd: "/", library: null, seconds: 60, megabytes: 1000, onOutput, ...limits };
  const ending = await supervisor.run(job, new AbortController().signal);
  return { ...ending, pids: output.split("\n").filter(Boolean).map(Number) };
}

const allDie = (pids) =>
  vi.waitFor(() => expect(pids.map(birthOf)).toEqual(pids.map(() => undefined)), 10_000);

describe.each(Object.entries(setups))("%s", (_, instruments) => {
  test("a hanging prover ends at the limit, with its children", async () => {
    const script = "trap '' TERM; sleep 100 & echo $!; (sleep 100 & echo $!); echo $$; wait";
    const { ended, wall, pids } = await run(instruments, ["sh", "-c", script], { seconds: 0.7 });
    expect([ended, pids.length]).toEqual(["time", 3]);
    expect(wall).toBeGreaterThanOrEqual(0.7);
    await allDie(pids);
  });

  test("the memory of children counts", async () => {
    const hog = `"${process.execPath}" -e 'globalThis.kept = Buffer.alloc(140e6, 1); setInterval(() => {}, 1000)'`;
    const { ended, memory } = await run(instruments, ["sh", "-c", `${hog} & ${hog}; wait`], {
      megabytes: 250,
    });
    expect(ended).toBe("memory");
    expect(memory).toBeGreaterThan(250);
  });

  test("a crash is described", async () => {
    const ending = await run(instruments, ["sh", "-c", "echo oops >&2; kill -SEGV $$"]);
    expect(ending).toMatchObject({ ended: "signal", signal: "SIGSEGV", errors: "oops\n" });
    expect(await run(instruments, ["sh", "-c", "exit 7"])).toMatchObject({
      ended: "exit",
      code: 7,
      errors: "",
    });
  });
});

test.runIf(process.platform === "linux")(
  "a child that left its session and its parent is ended too",
  async () => {
    const { ended, pids } = await run(found, [
      "sh",
      "-c",
      "(setsid sh -c 'echo $$; exec sleep 100 >&-' &) | head -n 1",
    ]);
    expect([ended, pids.length]).toEqual(["exit", 1]);
    await allDie(pids);
  },
);

test.runIf(process.platform === "linux")("pages that forked processes share count once", async () => {
  // Each subshell is a fork that holds the same 30 MB.
  const script = `kept=$(head -c 30000000 /dev/zero | tr '\\0' x); for i in $(seq 12); do (sleep 1; :) & done; wait`;
  const { ended, memory } = await run(found, ["sh", "-c", script], { megabytes: 200 });
  expect(ended).toBe("exit");
  expect(memory).toBeGreaterThan(28);
  const summing = { ...found, table: () => ({ ...found.table(), proportional: () => undefined }) };
  expect((await run(summing, ["sh", "-c", script], { megabytes: 200 })).ended).toBe("memory");
});

test("CPU time and peak memory are those that the process itself sees", async () => {
  const script = `const kept = Buffer.alloc(100e6, 1); while (process.cpuUsage().user < 300e3);
    const used = process.resourceUsage();
    console.log((used.userCPUTime + used.systemCPUTime) / 1e6 + "\\n" + used.maxRSS / 1024); setTimeout(() => kept, 600);`;
  const { cpu, memory, pids } = await run(found, [process.execPath, "-e", script]);
  expect(Math.abs(cpu - pids[0])).toBeLessThan(0.2);
  expect(Math.abs(memory - pids[1])).toBeLessThan(20);
});
