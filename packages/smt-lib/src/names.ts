/** How a symbol of a script is written: in a response, and in a certificate. */
import { isSimple, RESERVED_WORDS } from "./source.js";

/** Other solvers reserve these too. */
const ALSO_RESERVED =
  /^(assert|echo|exit|pop|push|reset(-assertions)?|(check|declare|define|get|set)-.*|lambda|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING)$/;

export const printName = (name: string): string =>
  isSimple(name) && !RESERVED_WORDS.has(name) && !ALSO_RESERVED.test(name) ? name : `|${name}|`;

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/**
 * TPTP's quotes hold any name but the empty one and those with control characters. Such a character becomes its code
 * between bars, as in `a|9|b`. No symbol of SMT-LIB holds a bar, so different symbols get different names.
 */
export function tptpName(name: string): string {
  return name.replace(UNPRINTABLE, (char: string): string => `|${char.charCodeAt(0).toString(16)}|`) || "||";
}

/** `name`, or a longer one if that is taken. */
export function untaken(name: string, isTaken: (name: string) => boolean): string {
  let free: string = name;
  while (isTaken(free)) free += "_";
  return free;
}
