import { ReadError } from "@splitlab/tptp";
import { LIMITS } from "@splitlab/tptp/internal";

export const MAX_FILE_BYTES: number = LIMITS.fileSize;

/** A file as a whole cannot be used. */
export function fileError(file: string, cause: string): ReadError {
  return new ReadError("InputError", file, 1, 1, `${file}: ${cause}`);
}

export function tooLarge(file: string): ReadError {
  return fileError(file, `it is over the file size limit of ${MAX_FILE_BYTES / 2 ** 20} MB after unzipping`);
}
