export { knownStatus, startsWithCommand } from "./recognise.js";
export { printRequested } from "./responses.js";
export { isScript } from "./script.js";
export { type Structure, structureOf } from "./structure.js";
export { printVerdict } from "./verdict.js";
