import { readModel } from "@splitlab/strategy-learned";
import { Failure } from "../failure.js";
import { readBytes } from "../files/read-bytes.js";
import { errorText } from "../output.js";

/** The checked text of a model file. `learned` runs in a browser too, and so reads no file itself. */
export function modelText(file: string): string {
  if (file === "") return "";
  let text: string;
  try {
    text = new TextDecoder().decode(readBytes(file));
  } catch (error) {
    throw new Failure("UsageError", `cannot read the model ${errorText(error)}`);
  }
  readModel(text, file);
  return text;
}
