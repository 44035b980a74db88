/** `--sweep`: a SPEC in which an option may have several values, as in `jumping:splits=10|100,base=weight|activity`. */
import { InvalidArgumentError } from "commander";

const MOST_CONTESTANTS = 1000;
const EXAMPLE = "'jumping:splits=10|100|1000'";

/** The spellings of one option, which may have the strategy's name before it. */
function alternatives(option: string): string[] {
  const bar: number = option.indexOf("|");
  if (bar < 0) return [option];
  const start: number = option.lastIndexOf("=", bar) + 1;
  if (start === 0) throw new InvalidArgumentError(`Put | between the values of an option, as in ${EXAMPLE}.`);
  const values: string[] = option
    .slice(start)
    .split("|")
    .map((value) => value.trim());
  if (values.includes("")) throw new InvalidArgumentError(`A value is empty in "${option}".`);
  if (new Set(values).size < values.length)
    throw new InvalidArgumentError(`A value is given twice in "${option}".`);
  return values.map((value) => option.slice(0, start) + value);
}

/** A SPEC for each combination of values. The last option changes fastest. */
export function expandSweep(spec: string): string[] {
  if (!spec.includes("|"))
    throw new InvalidArgumentError(`Give an option several values, in quotes, as in ${EXAMPLE}.`);
  const options: string[][] = spec.split(/,(?=\s*[\w-]+\s*=)/).map(alternatives);
  const combinations: number = options.reduce((product, values) => product * values.length, 1);
  if (combinations > MOST_CONTESTANTS) {
    throw new InvalidArgumentError(
      `That makes ${combinations} contestants, and the most is ${MOST_CONTESTANTS}.`,
    );
  }
  return options.reduce((specs, values) =>
    specs.flatMap((start) => values.map((value) => `${start},${value}`)),
  );
}
