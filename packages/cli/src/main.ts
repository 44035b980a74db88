import { startSpareThread } from "./workers/threads.js";

// A thread's limits are fixed when it starts, so a spare one serves only the default limits.
if (process.argv[2] === "prove" && !process.argv.some((word) => /^--(memory-limit|jobs)/.test(word)))
  startSpareThread();
const { runProgram } = await import("./run-program.js");
runProgram();
