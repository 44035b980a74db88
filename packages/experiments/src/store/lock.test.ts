import { readdirSync, rmSync, utimesSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../../test/support.js";
import { lockFolder } from "./lock.js";

const FOREIGN = "lock.0123456789ab.42.1";

test("a holder on another machine is alive while its heart beats", async () => {
  const { folder, path } = scratch({ [FOREIGN]: "" });
  const heart = setInterval(() => utimesSync(path(FOREIGN), new Date(), new Date()), 50);
  onTestFinished(() => clearInterval(heart));
  await expect(lockFolder(folder)).rejects.toThrow(
    "in use by another compare (process 42 on another machine)",
  );
  expect(readdirSync(folder)).toEqual([FOREIGN]);
  clearInterval(heart);
  const past = new Date(Date.now() - 14_500);
  utimesSync(path(FOREIGN), past, past);
  (await lockFolder(folder)).release();
  expect(readdirSync(folder)).toEqual([]);
});

test.runIf(process.platform === "linux")("a process id that was used again holds no lock", async () => {
  const { folder, write } = scratch();
  const first = await lockFolder(folder);
  const stale = readdirSync(folder)[0].replace(/\d+$/, "1");
  first.release();
  write(stale, "");
  const second = await lockFolder(folder);
  expect(readdirSync(folder)).not.toContain(stale);
  second.release();
});

test("a holder notices that it has lost its lock", async () => {
  const { folder, path } = scratch();
  const lock = await lockFolder(folder);
  await expect(lockFolder(folder)).rejects.toThrow("in use");
  lock.confirm();
  rmSync(path(readdirSync(folder)[0]));
  expect(lock.confirm).toThrow("taken over");
  lock.release();
});
