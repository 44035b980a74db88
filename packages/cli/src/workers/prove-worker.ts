import type { ProveJob } from "../prove/job.js";
import { solve } from "../prove/solve.js";
import { post, serve } from "./serve.js";

void serve((job: ProveJob) => solve(job, post));
