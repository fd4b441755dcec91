import type { Finding } from "../base/finding.js";
import { hintAmong } from "../base/nearest.js";
import { formatPath, type Path } from "../base/path.js";
import { oncePer, remembering } from "../base/remembering.js";
import { joinWords } from "../base/text.js";
import type { Block } from "./block.js";
import { holdsSecret } from "./secrets.js";

const MAX_LISTED = 6;

const keysOf = oncePer((block: Block) => block.fields.map((field) => field.key));

/** Gives the hint for a key that is none of some known ones. */
export const hintAmongKeys = oncePer((keys: readonly string[]) => {
  const areFew = keys.length > 0 && keys.length <= MAX_LISTED;
  const listed = areFew ? `the known ${keys.length === 1 ? "key is" : "keys are"} ${formatKeys(keys)}` : undefined;
  const guess = hintAmong(keys);
  return remembering((key) => guess(key) ?? listed);
});

/** The finding, at the dict, for a key that its block does not name. */
export function unknownKey(block: Block, key: string): Finding {
  // In `{password:hunter2}`, YAML reads the secret as a part of the key.
  const end = key.search(/[:=\s]./);
  const swallower = end > 0 && block.named.get(key.slice(0, end));
  if (swallower && holdsSecret(swallower.rule)) {
    const hint = "put a colon and a space between the key and its value";
    return { ...keyAmong([], `${key.slice(0, end + 1)}***`), allowed: undefined, hint };
  }
  return keyAmong(keysOf(block), key);
}

/** The finding, at the dict, for a key that is none of some known ones. */
export function keyAmong(allowed: readonly string[], key: string): Finding & { path: Path; message: string } {
  const hint = () => hintAmongKeys(allowed)(key);
  return { code: "unknown", message: "is not a known key", isAboutKey: true, path: [key], hint, allowed };
}

/** Words some keys for a message: `a, b and c`. */
export function formatKeys(keys: readonly string[], conjunction: "and" | "or" = "and"): string {
  const names = keys.map((key) => formatPath([key]));
  return joinWords(names, conjunction);
}
