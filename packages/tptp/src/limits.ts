/** What the reader refuses to go past. Each is far above what the TPTP library needs. */
export const LIMITS = {
  /** Bytes in one file, after unzipping. */
  fileSize: 256 * 1024 * 1024,
  /** Brackets, negations, quantifiers and argument lists around any point of a problem. */
  nesting: 10_000,
  /** The same in a certificate, whose terms and brackets may be deeper than its problem's. */
  certificateNesting: 100_000,
  /** Files in one chain of includes. */
  includeDepth: 64,
  /** Include directives followed for one problem. */
  includeCount: 10_000,
  /** Bytes of all included files together, a file counting each time it is included. */
  includedSize: 512 * 1024 * 1024,
} as const;

export const megabytes = (bytes: number): string => `${bytes / (1024 * 1024)} MB`;
