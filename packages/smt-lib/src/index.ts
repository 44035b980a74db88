export { readSmtLib } from "./read-script.js";
export { isSmtLib } from "./recognise.js";
export { printResponses, wantedBy } from "./responses.js";
export type { Script } from "./script.js";
