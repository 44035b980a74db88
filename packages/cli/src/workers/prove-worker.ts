import { setFlagsFromString } from "node:v8";
import type { ProveJob } from "../prove/job.js";
import { solve } from "../prove/solve.js";
import { post, serve } from "./serve.js";

// With its own limits V8 spends longer compiling the join than a short search takes. Set here, since any
// earlier they would cost the worker Node's cache of compiled built-ins.
setFlagsFromString("--max-inlined-bytecode-size=150");
setFlagsFromString("--max-inlined-bytecode-size-cumulative=250");

void serve((job: ProveJob) => solve(job, post));
