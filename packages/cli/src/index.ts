export { type ReadProblemFileOptions, readProblemFile } from "./files/read-problem-file.js";
