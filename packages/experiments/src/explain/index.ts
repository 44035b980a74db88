export { explanationPage } from "./page.js";
export { headline, partingOf } from "./parting.js";
export type * from "./recording.js";
