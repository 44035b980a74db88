export { contextModel } from "./context-model.js";
export { groundEquality } from "./equality/oriented.js";
export { finiteModels } from "./finite-models/finite-models.js";
export { ground } from "./grounding/ground.js";
export { typedModel } from "./typed-model.js";
