// One test file, so that the prover is loaded and warmed up once. Choose a part with `vitest -t NAME`.
// SPLITLAB_DIFFERENTIAL_RUNS sets how many problems there are, and SPLITLAB_DIFFERENTIAL_SEED which.
import { describe } from "vitest";

describe("plain", () => import("./grounding.suite.js"));
describe("strategies", () => import("./strategies.suite.js"));
describe("careless", () => import("./careless.suite.js"));
describe("functions", () => import("./functions.suite.js"));
describe("settings", () => import("./settings.suite.js"));
describe("meaning", () => import("./meaning.suite.js"));
describe("saturation", () => import("./saturation.suite.js"));
describe("parts", () => import("./parts.suite.js"));
describe("sorts", () => import("./sorted.suite.js"));
describe("threads", () => import("./threads.suite.js"));
