export { Preparation } from "./preparation.js";
export { translations } from "./translations.js";
