export { clausify } from "./clausify/clausify.js";
