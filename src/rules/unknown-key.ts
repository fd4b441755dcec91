import { didYouMean } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { joinWords } from "../base/text.js";
import type { Block } from "./block.js";
import type { Finding } from "./constraint.js";
import { holdsSecret } from "./secrets.js";

const MOST_LISTED = 6;
const MOST_REMEMBERED = 100;

// In a data file, the same wrong key comes back in every record.
const findings = new WeakMap<Block, Map<string, Finding>>();

/** The finding, at the dict, for a key that its block does not name. */
export function unknownKey(block: Block, key: string): Finding {
  let known = findings.get(block);
  if (known === undefined) findings.set(block, (known = new Map()));
  const finding = known.get(key) ?? wordUnknownKey(block, key);
  if (known.size < MOST_REMEMBERED) known.set(key, finding);
  return finding;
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
