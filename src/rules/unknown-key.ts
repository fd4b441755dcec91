import { didYouMean } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { remembering } from "../base/remembering.js";
import { joinWords } from "../base/text.js";
import type { Block } from "./block.js";
import type { Finding } from "./constraint.js";
import { holdsSecret } from "./secrets.js";

const MOST_LISTED = 6;

const wordings = new WeakMap<Block, (key: string) => Finding>();

/** The finding, at the dict, for a key that its block does not name. */
export function unknownKey(block: Block, key: string): Finding {
  let word = wordings.get(block);
  if (word === undefined) wordings.set(block, (word = remembering((one) => wordUnknownKey(block, one))));
  return word(key);
}

function wordUnknownKey({ fields, named }: Block, key: string): Finding {
  const base = { code: "unknown", says: "is not a known key", isAboutKey: true } as const;
  // In `{password:hunter2}`, YAML reads the secret as a part of the key.
  const [, start, separator] = /^([^:=\s]+)([:=\s])./.exec(key) ?? [];
  const swallower = start && named.get(start);
  if (swallower && holdsSecret(swallower.rule)) {
    return { ...base, at: [`${start}${separator}***`], hint: "put a colon and a space between the key and its value" };
  }
  const keys = fields.map((field) => field.key);
  const listed =
    keys.length > 0 &&
    keys.length <= MOST_LISTED &&
    joinWords(
      keys.map((one) => formatPath([one])),
      "and",
    );
  const hint =
    didYouMean(key, keys) ?? (listed ? `the known ${keys.length === 1 ? "key is" : "keys are"} ${listed}` : undefined);
  return { ...base, at: [key], hint };
}
