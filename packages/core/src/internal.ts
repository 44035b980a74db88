export { describeOption, resolveOptions } from "./options.js";
