import { type Fault, rangeOfFault } from "./fault.js";
import type { Reading } from "./reading.js";
import { Lines } from "./text/lines.js";
import { blankOut } from "./text/patch.js";
import type { Range } from "./tree/node.js";

/** A text in which some lines are overwritten with spaces, so that no offset moves, and what was read of it. */
interface Attempt {
  text: string;
  reading: Reading;
  skipped: Range[];
}

// A parser may notice a half-typed line only a few lines further down.
const LINES_ABOVE = 3;
const MAX_BROKEN_LINES = 4;

/**
 * For a file that a syntax error leaves with no value: reads it without the line of that error, or one of those above
 * it. The reading keeps the error. `undefined` if the file has a value anyway, or if this gives none either.
 */
export function skipBrokenLines(
  text: string,
  first: Reading,
  read: (text: string) => Reading,
  editedLine: number | undefined,
): Attempt | undefined {
  const lines = new Lines(text);
  const errors: Fault[] = [];
  let attempt: Attempt | undefined = { text, reading: first, skipped: [] };
  while (attempt && errors.length < MAX_BROKEN_LINES) {
    const error = stopOf(attempt.reading);
    if (error?.code !== "syntax") return undefined;
    const { start, end } = rangeOfFault(error, attempt.reading.text);
    errors.push({ ...error, length: end - start });
    const { line } = new Lines(attempt.reading.text).position(start);
    const suspects = [editedLine ?? line, ...Array.from({ length: LINES_ABOVE + 1 }, (_, up) => line - up)];
    const ranges = [...new Set(suspects)].flatMap((suspect) => lines.rangeOf(suspect) ?? []);
    attempt = bestAttempt(attempt, ranges, read);
    if (attempt?.reading.value === undefined) continue;
    // A line that is gone can leave a trailing comma above it.
    const { faults } = attempt.reading;
    const extra = faults.findIndex(({ code, at }) => code === "syntax" && attempt?.reading.text[at] === ",");
    if (extra >= 0) faults.splice(extra, 1);
    faults.push(...errors);
    return attempt;
  }
  return undefined;
}

/** The first line without which there is a value; failing that, the one without which the reader gets furthest. */
function bestAttempt(last: Attempt, lines: Range[], read: (text: string) => Reading): Attempt | undefined {
  let best: Attempt | undefined;
  for (const line of lines) {
    if (last.text.slice(line.start, line.end).trim() === "") continue;
    const text = blankOut(last.text, [line]);
    const attempt = { text, reading: read(text), skipped: [...last.skipped, line] };
    const stop = stopOf(attempt.reading);
    if (stop === undefined) return attempt;
    if (stop.at > stopOf((best ?? last).reading)!.at) best = attempt;
  }
  return best;
}

function stopOf({ value, faults }: Reading): Fault | undefined {
  return value === undefined ? faults.at(-1) : undefined;
}
