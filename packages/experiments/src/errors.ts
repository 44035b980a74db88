/** A comparison or report cannot go on. The message is for the user, and says what to do. */
export class ExperimentError extends Error {
  override readonly name: string = "ExperimentError";
}

/** The `code` of an error from the operating system. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached the largest size allowed",
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "a file is in the way",
};
const NO_ROOM: readonly string[] = ["ENOSPC", "EDQUOT", "EFBIG"];

/** Does something to a file, and puts a failure of the file system into plain words. */
export function onFile<T>(verb: "read" | "write", path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code: string | undefined = codeOf(error);
    if (code === undefined) throw error;
    const advice: string = NO_ROOM.includes(code)
      ? " Finished runs are kept: make room, then repeat the command."
      : "";
    throw new ExperimentError(
      `Cannot ${verb} ${path}: ${CAUSES[code] ?? (error as Error).message}.${advice}`,
    );
  }
}
