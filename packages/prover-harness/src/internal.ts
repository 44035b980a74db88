export { SETTINGS } from "./settings.js";
export { emptyStats } from "./stats.js";
