export { emptyStats } from "./prove.js";
export { SETTINGS } from "./settings.js";
