/** A file that a command writes. It may replace an earlier output, and so never a problem, an include or a strategy. */
import { accessSync, closeSync, constants, openSync, readSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { replaceNamedFile } from "@splitlab/experiments/internal";
import { Failure } from "../failure.js";
import { lookAt, whyRefused } from "./read-bytes.js";

export interface OutKind {
  /** As in "cannot write the page". */
  readonly name: string;
  /** As in "is no HTML page". */
  readonly fullName: string;
  /** How an earlier output starts. */
  readonly start: RegExp;
}

export const PAGE: OutKind = { name: "page", fullName: "HTML page", start: /^<!doctype html/i };
export const PROOF: OutKind = { name: "proof", fullName: "proof", start: /^(% SZS status |[-\d d\r\n]*$)/ };

function unwritable(kind: OutKind, file: string, why: string): Failure {
  return new Failure("UsageError", `cannot write the ${kind.name} to ${file}: ${why}`);
}

function startOf(file: string): string {
  const start = Buffer.alloc(64);
  const descriptor = openSync(file, "r");
  const length = readSync(descriptor, start);
  closeSync(descriptor);
  return start.toString("latin1", 0, length);
}

function faultOf(kind: OutKind, file: string, problem: string): string | undefined {
  const [old, input] = [lookAt(file), lookAt(problem)];
  if (old?.isDirectory() || file === "" || file.endsWith("/")) return "it is a folder, not a file";
  accessSync(old === undefined ? `${dirname(file)}/` : file, constants.W_OK);
  if (!old?.isFile()) return undefined;
  // The new file is drafted beside the old one.
  accessSync(dirname(realpathSync(file)), constants.W_OK);
  const isInput = old.ino === input?.ino && old.dev === input.dev;
  const replaceable = !isInput && (old.size === 0 || kind.start.test(startOf(file)));
  return replaceable
    ? undefined
    : `it exists and is no ${kind.fullName}, so it may be a problem or a strategy`;
}

/** Call this before the searches, so that they do not run in vain. */
export function checkOut(kind: OutKind, file: string, problem: string): void {
  let fault: string | undefined;
  try {
    fault = faultOf(kind, file, problem);
  } catch (error) {
    fault = whyRefused(error);
  }
  if (fault !== undefined) throw unwritable(kind, file, fault);
}

export function writeOut(kind: OutKind, file: string, text: string): void {
  try {
    replaceNamedFile(file, text);
  } catch (error) {
    throw unwritable(kind, file, whyRefused(error));
  }
}
