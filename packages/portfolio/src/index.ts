export { type AutoOptions, type AutoResult, proveAuto } from "./auto.js";
