// Command lines as text. Nothing here starts a shell.
import { ExperimentError } from "./errors.js";

/** Splits at spaces, honouring quotes and backslashes as a shell does, and expands nothing. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let i = 0; i < text.length; i++) {
    const char: string = text.charAt(i);
    const next: string = text.charAt(i + 1);
    if (char === quote) quote = undefined;
    else if (char === "\\" && next && (!quote || (quote === '"' && '"\\$`'.includes(next)))) {
      word = (word ?? "") + text.charAt(++i);
    } else if (!quote && (char === "'" || char === '"')) {
      quote = char;
      word ??= "";
    } else if (!quote && /\s/.test(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else word = (word ?? "") + char;
  }
  if (quote) throw new ExperimentError(`The quote ${quote} is never closed in: ${text}`);
  if (word !== undefined) words.push(word);
  return words;
}

/** The text that a shell reads as exactly this word. */
export function quoteWord(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A name with the characters that would steer a terminal, reverse the text or break XML spelled out. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The name itself if it is free, or else the first of `name (2)`, `name (3)`… that is. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let free: string = name;
  for (let n = 2; taken.has(free); n++) free = `${name} (${n})`;
  return free;
}

/** The value that a command line last gives to an option, as `--name value`, `--name=value` or `-nvalue`. */
export function lastValue(words: readonly string[], ...names: string[]): string | undefined {
  let value: string | undefined;
  words.forEach((word, i) => {
    for (const name of names) {
      const joined: string = name.startsWith("--") ? `${name}=` : name;
      if (word === name) value = words[i + 1];
      else if (word.startsWith(joined)) value = word.slice(joined.length);
    }
  });
  return value;
}
