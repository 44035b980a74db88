// `pnpm splitlab`: pnpm runs scripts in the root, but paths should mean what they mean to the user.
import { fileURLToPath } from "node:url";

const bin = new URL("../packages/cli/bin/splitlab.js", import.meta.url);
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
process.argv[1] = fileURLToPath(bin);
await import(bin.href);
