// `npm install git+…` runs this to build the command and the library. In a checkout, pnpm builds when a script needs it.
import { execFileSync } from "node:child_process";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  execFileSync(process.execPath, ["packages/cli/build.mjs", "--kit"], { stdio: ["ignore", 2, 2] });
  (await import("../packages/cli/build-kit.mjs")).buildLibrary();
}
