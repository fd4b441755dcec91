import type { Finding } from "../base/finding.js";
import { hintAmong } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { remembering } from "../base/remembering.js";
import { joinWords } from "../base/text.js";
import type { Block } from "./block.js";
import { holdsSecret } from "./secrets.js";

const MAX_LISTED = 6;

const knownKeys = new WeakMap<Block, { keys: string[]; hintFor: (key: string) => string | undefined }>();

/** The finding, at the dict, for a key that its block does not name. */
export function unknownKey(block: Block, key: string): Finding {
  const message = "is not a known key";
  // In `{password:hunter2}`, YAML reads the secret as a part of the key.
  const [, start, separator] = /^([^:=\s]+)([:=\s])./.exec(key) ?? [];
  const swallower = start && block.named.get(start);
  if (swallower && holdsSecret(swallower.rule)) {
    const hint = "put a colon and a space between the key and its value";
    return { code: "unknown", message, isAboutKey: true, path: [`${start}${separator}***`], hint };
  }
  const { keys, hintFor } = knownKeysOf(block);
  return { code: "unknown", message, isAboutKey: true, path: [key], hint: () => hintFor(key), allowed: keys };
}

function knownKeysOf(block: Block) {
  let known = knownKeys.get(block);
  if (known === undefined) {
    const keys = block.fields.map((field) => field.key);
    const names = keys.length > MAX_LISTED ? [] : keys.map((key) => formatPath([key]));
    const listed = `the known ${names.length === 1 ? "key is" : "keys are"} ${joinWords(names, "and")}`;
    const guess = hintAmong(keys);
    const hintFor = remembering((key) => guess(key) ?? (names.length > 0 ? listed : undefined));
    knownKeys.set(block, (known = { keys, hintFor }));
  }
  return known;
}
