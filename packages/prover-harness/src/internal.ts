export { SETTINGS } from "./settings.js";
export { emptyStats, totalStats } from "./stats.js";
