import { formatPath } from "../../base/path.js";
import { joinWords, quote } from "../../base/text.js";
import type { Bundle } from "../model/bundle.js";
import type { Schema } from "../model/draft.js";
import { ASSERTIONS, JSON_KINDS } from "../model/keywords.js";
import { branchesOf, hasOnly, outlineOf, valuesAt } from "../model/outline.js";
import { formatValues } from "../../rules/keys/values.js";
import { BOOL, DICT, FRACTION, INT, LIST, NULL, TEXT } from "../../rules/kind.js";
import { limitOf } from "./limits.js";

const MAX_KEYS = 4;
const DEEPEST = 3;
const VERBS: Record<string, string> = { be: "is", have: "has", match: "matches" };
const NOUNS: [number, string][] = [
  [TEXT, "a string"],
  [FRACTION, "a number"],
  [INT, "an integer"],
  [BOOL, "true or false"],
  [LIST, "a list"],
  [DICT, "a dict"],
  [NULL, "null"],
];

/** Words for some kinds of value: `a string`, `null`. */
export function nounsOf(kinds: number): string[] {
  const named = kinds & FRACTION ? kinds & ~INT : kinds;
  return NOUNS.filter(([kind]) => kind & named).flatMap(([, noun]) => noun.split(" or "));
}

/** Words some keys: `a, b and c`. */
export function formatKeys(keys: readonly string[], conjunction: "and" | "or" = "and"): string {
  return joinWords(
    keys.map((key) => formatPath([key])),
    conjunction,
  );
}

/** Words the values of some kinds that pass a schema: `a dict whose kind is "file"`. It need not say all. */
export function formatSchema(bundle: Bundle, schema: Schema, among = JSON_KINDS, depth = 0): string {
  const outline = outlineOf(bundle, schema);
  const { parts, values, required, keys } = outline;
  if (values?.length) return formatValues(values);
  const kinds = outline.kinds & among;
  const inner = (one: unknown, its?: number) => formatSchema(bundle, one as Schema, its, depth + 1);
  const find = (keyword: string) => (depth < DEEPEST ? parts.find((part) => keyword in part)?.[keyword] : undefined);

  const details = parts
    .flatMap((part) => Object.keys(part).map((word) => (ASSERTIONS.get(word) ?? 0) & kinds && limitOf(part, word)))
    .flatMap((limit) => (limit ? `that ${limit.asks.replace(/^\w+/, (verb) => VERBS[verb] ?? verb)}` : []));
  if (kinds & LIST && (find("items") ?? true) !== true) details.unshift(`whose items are each ${inner(find("items"))}`);
  if (kinds & LIST && find("contains")) details.unshift(`that has ${inner(find("contains"))}`);
  if (kinds & DICT) {
    const tag = [...required, ...keys.keys()].find((key) => valuesAt(bundle, outline, key)?.length === 1);
    const needed = required.filter((key) => key !== tag).slice(0, MAX_KEYS);
    const [first] = keys;
    if (needed.length > 0) details.unshift(`with ${formatKeys(needed)}`);
    if (tag !== undefined)
      details.unshift(`whose ${formatKeys([tag])} is ${formatValues(valuesAt(bundle, outline, tag) ?? [])}`);
    if (details.length === 0 && first && keys.size === 1 && depth < DEEPEST)
      details.push(`whose ${formatKeys([first[0]])} is ${inner(first[1][0])}`);
    else if (details.length === 0 && first)
      details.push(`with keys such as ${formatKeys([...keys.keys()].slice(0, MAX_KEYS))}`);
  }
  const branches = depth < DEEPEST ? parts.map(branchesOf).find(Boolean) : undefined;
  if (details.length === 0 && branches) {
    const possible = branches.filter((one) => outlineOf(bundle, one).kinds & kinds);
    if (possible.length > 0)
      return joinWords([...new Set(possible.map((one) => inner(one, kinds)))].slice(0, MAX_KEYS), "or");
  }
  if (find("not") !== undefined && kinds !== 0) details.push(`that is not ${inner(find("not"), kinds)}`);
  const noun = kinds === JSON_KINDS || kinds === 0 ? "a value" : joinWords(nounsOf(kinds), "or");
  const title = details.length === 0 && parts.find((part) => typeof part.title === "string")?.title;
  return title ? `${noun} (${quote(String(title))})` : [noun, joinWords(details.slice(0, 3), "and")].join(" ").trim();
}

/** Words what an `if` asks of the keys of a dict, if that is simple: `mode is "tls" and port is given`. */
export function formatCondition(bundle: Bundle, schema: Schema): string | undefined {
  const outline = outlineOf(bundle, schema);
  if (!hasOnly(outline, "type", "properties", "required")) return undefined;
  const terms = [...new Set([...outline.keys.keys(), ...outline.required])].map((key) => {
    const own = outline.keys.get(key)?.find((one) => outlineOf(bundle, one).keywords.size > 0);
    const words = own === undefined ? "given" : formatSchema(bundle, own, JSON_KINDS, 1);
    return `${formatKeys([key])} ${/^a value that (.*)/s.exec(words)?.[1] ?? `is ${words}`}`;
  });
  return terms.length === 0 || terms.length > MAX_KEYS ? undefined : joinWords(terms, "and");
}
