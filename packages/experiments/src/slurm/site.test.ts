import { expect, test } from "vitest";
import { gapAfter, reasonsToWait, tasksIn } from "./queue.js";
import { chosenCluster, coresFor, largestArrayIn, minutesIn, partitionMinutes, taskSize } from "./site.js";

test("the largest array is the smaller of the site's two limits", () => {
  expect(largestArrayIn("MaxArraySize            = 1001\n")).toBe(1001);
  expect(largestArrayIn("MaxArraySize = 9000\nSchedulerParameters = bf_continue,max_array_tasks=50\n")).toBe(
    50,
  );
  expect(() => largestArrayIn("MaxArraySize = 0\n")).toThrow("job arrays turned off");
});

test("every form of a time is read", () => {
  const times = ["30", "3:00", "0:20", "2:30:00", "1-2", "1-2:30", "2-00:00:00", "infinite", "0"];
  expect(times.map(minutesIn)).toEqual([30, 3, 1, 150, 1560, 1590, 2880, Infinity, Infinity]);
});

test("the limit is that of the default partition, or the least of those named", () => {
  const listing = "CLUSTER: far\nmain*|1:00:00\nlong|infinite\nshort|5:00\n";
  const named = [undefined, "long", "long,short", "unknown"];
  expect(named.map((names) => partitionMinutes(listing, names))).toEqual([60, Infinity, 5, Infinity]);
});

test("a task fits the partition, and checks do not multiply its time", () => {
  const settings = { timeLimit: 10, check: true };
  expect(taskSize({ ...settings, check: false }, 2, Infinity)).toEqual({ runs: 60, minutes: 14 });
  expect(taskSize(settings, 2, Infinity)).toEqual({ runs: 60, minutes: 16 });
  expect(taskSize(settings, 4, 10)).toEqual({ runs: 28, minutes: 10 });
  expect(taskSize(settings, 4, 1)).toEqual({ runs: 2, minutes: 1 });
  expect(taskSize(settings, 4, 10, 500)).toEqual({ runs: 500, minutes: 10 });
  expect(taskSize({ timeLimit: 900, check: false }, 3, Infinity)).toEqual({ runs: 3, minutes: 48 });
  expect(() => taskSize({ timeLimit: 900 }, 3, 10)).toThrow("may take 10 minutes here");
});

test("the cores are those of the greediest contestant", () => {
  const cores = (...lines) => coresFor(lines.map((line) => ({ args: line.split(" ") })));
  expect([cores("--strategy weight"), cores("--jobs 4", "--jobs=2"), cores("--cores 8 {}")]).toEqual([
    1, 4, 8,
  ]);
});

test("one cluster is followed, and several are refused", () => {
  expect([{}, { SBATCH_CLUSTERS: "a" }, { SLURM_CLUSTERS: "b" }].map(chosenCluster)).toEqual([
    null,
    "a",
    "b",
  ]);
  expect(() => chosenCluster({ SBATCH_CLUSTERS: "a,b" })).toThrow("Set it to one cluster");
});

test("the queue is asked ever less often: under 70 times in the first hour", () => {
  const gaps = [];
  for (let waited = 0; waited < 3_600_000; waited += gaps.at(-1)) gaps.push(gapAfter(waited));
  expect(gaps).toEqual(gaps.toSorted((a, b) => a - b));
  expect(gaps.length).toBeLessThan(70);
});

test("a busy cluster is a reason to report only while nothing runs", () => {
  const waiting = "CLUSTER: far\nx|7|PENDING|Priority\nx|7|PENDING|Priority\nx|8|PENDING|Dependency\n";
  expect([...reasonsToWait(tasksIn(waiting)).values()]).toEqual(["Slurm keeps 2 tasks waiting: Priority."]);
  expect(reasonsToWait(tasksIn(`${waiting}x|7|RUNNING|None\n`)).size).toBe(0);
});
