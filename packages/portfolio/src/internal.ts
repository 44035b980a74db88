export { featuresOf, type Kind, kindOf } from "./features.js";
export { COMMON, type Slice, STRATEGIES } from "./slice.js";
