import { structuredPatch } from "diff";
import { formatCount, visible } from "../../base/text.js";
import { allRoots } from "../../generate/roots.js";
import type { Catalog } from "../../link/catalog.js";
import { rulesBelow } from "../../rules/graph.js";
import { isSecret } from "../../rules/secrets.js";
import { hidePasswords } from "../../secrets/hide-passwords.js";
import type { Terminal } from "../terminal.js";
import { MAX_CHANGED_LINES } from "./earlier-output.js";

const MAX_SHOWN = 60;

/** Says whether a file's text is the one that would be written now; gives the exit code. */
export function reportFreshness(
  path: string,
  current: string,
  fresh: string,
  terminal: Terminal,
  essence: (text: string) => string,
  catalog?: Catalog,
): number {
  const [old = "", wanted = ""] = [current, fresh].map((text) => essence(text.replace(/\r\n?/g, "\n")));
  if (old === wanted) {
    terminal.out.write(`${visible(path)} is up to date\n`);
    return 0;
  }
  const mayHoldSecret = catalog === undefined || [...rulesBelow(allRoots(catalog).values())].some(isSecret);
  const lines = formatDifference(old, wanted, mayHoldSecret);
  terminal.out.write(`${visible(path)} is stale. Run the command without --check to update it.\n${lines}`);
  return 1;
}

/**
 * The lines that differ between two texts, as `-` and `+` under the line numbers of the first. If the old text may hold a
 * secret, only what the fresh one says too is quoted from it.
 */
function formatDifference(old: string, fresh: string, mayHoldSecret: boolean): string {
  const patch = structuredPatch("", "", old, fresh, "", "", { context: 0, maxEditLength: MAX_CHANGED_LINES });
  if (patch === undefined) return `more than ${formatCount(MAX_CHANGED_LINES)} lines differ\n`;
  const freshLines = fresh.split("\n");
  const formatLine = (line: string) => {
    const [sign, text] = [line.charAt(0), line.slice(1)];
    if (sign === "@") return line;
    const isHeldBack = sign === "-" && (mayHoldSecret || hidePasswords(text, true) !== text);
    return `${sign} ${visible(isHeldBack ? knownStart(text, freshLines) : text)}`;
  };
  const lines = patch.hunks.flatMap((hunk) => [
    `@@ line ${hunk.oldStart}`,
    ...hunk.lines.map((line) => line.replace(/^\\ /, "\\")),
  ]);
  const shown = lines.slice(0, MAX_SHOWN).map(formatLine);
  if (lines.length > MAX_SHOWN) shown.push("…");
  return `${shown.join("\n")}\n`;
}

/** The whole words at the start of a line with which one of the known lines starts too. */
function knownStart(line: string, known: readonly string[]): string {
  if (line.trim() === "" || known.includes(line)) return line;
  let longest = 0;
  for (const other of known) {
    let length = 0;
    while (length < line.length && line[length] === other[length]) length++;
    longest = Math.max(longest, length);
  }
  while (longest > 0 && !/[\s=:|]/.test(line.charAt(longest - 1))) longest--;
  return `${line.slice(0, longest)}…`;
}
