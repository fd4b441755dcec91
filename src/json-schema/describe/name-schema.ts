import { joinWords, quote, visible } from "../../base/text.js";
import { formatValues } from "../../rules/keys/values.js";
import { DICT, LIST } from "../../rules/kind.js";
import { formatKeys } from "../../rules/unknown-key.js";
import type { Bundle } from "../model/bundle.js";
import type { Limit } from "../model/limits.js";
import { JSON_KINDS, nounsOf, type Schema } from "../model/schema.js";
import { argumentsOf, branchesOf, schemaSummary, type SchemaSummary, valuesAt } from "../model/summary.js";

const MAX_KEYS = 4;
const MAX_BRANCHES = 8;
const MAX_DETAILS = 3;
const MAX_DEPTH = 3;

/** The verb of a limit, as it follows a subject. */
export const THIRD_PERSON = { be: "is", have: "has", match: "matches" };

/** What follows the verb of a limit in a message. */
export function formatLimitWords({ verb, words }: Limit): string {
  return visible(verb === "match" ? `/${words}/` : words);
}

/** Names the values of some kinds that pass a schema: `a dict whose kind is "file"`. It is short, and need not say all. */
export function nameSchema(bundle: Bundle, schema: Schema, among = JSON_KINDS, depth = 0): string {
  const summary = schemaSummary(bundle, schema);
  const { parts, values, limits } = summary;
  if (values?.length) return formatValues(values);
  const kinds = summary.kinds & among;
  const inner = (one: Schema, its?: number) => nameSchema(bundle, one, its, depth + 1);
  const find = (keyword: string) => (depth < MAX_DEPTH ? argumentsOf<Schema>(parts, keyword)[0] : undefined);

  const details = limits
    .filter((limit) => limit.kinds & kinds)
    .map((limit) => `that ${THIRD_PERSON[limit.verb]} ${formatLimitWords(limit)}`);
  const items = find("items") ?? true;
  const contained = find("contains");
  if (kinds & LIST && items !== true) details.unshift(`whose items are each ${inner(items)}`);
  if (kinds & LIST && contained) details.unshift(`that has ${inner(contained)}`);
  if (kinds & DICT) details.unshift(...tellingKeys(bundle, summary));
  if (kinds & DICT && details.length === 0)
    details.push(...optionalKeys(summary, depth < MAX_DEPTH ? inner : undefined));

  const branches = depth < MAX_DEPTH && details.length === 0 ? parts.map(branchesOf).find(Boolean) : undefined;
  const possible = branches?.filter((one) => schemaSummary(bundle, one).kinds & kinds) ?? [];
  const names = new Set(possible.map((one) => inner(one, kinds)));
  if (names.size > 0) return joinWords([...names].slice(0, MAX_BRANCHES), "or");

  const refused = find("not");
  if (refused !== undefined && kinds !== 0) details.push(`that is not ${inner(refused, kinds)}`);
  const noun = kinds === JSON_KINDS || kinds === 0 ? "a value" : joinWords(nounsOf(kinds), "or");
  if (details.length > 0) return `${noun} ${joinWords(details.slice(0, MAX_DETAILS), "and")}`;
  const title = argumentsOf(parts, "title").find((one) => typeof one === "string");
  return title ? `${noun} (${quote(title)})` : noun;
}

/** The tag of a dict and its required keys. */
function tellingKeys(bundle: Bundle, summary: SchemaSummary): string[] {
  const { required, keys } = summary;
  const listed = (key: string) => valuesAt(bundle, summary, key) ?? [];
  const tag = [...required, ...keys.keys()].find((key) => listed(key).length === 1);
  const needed = required.filter((key) => key !== tag).slice(0, MAX_KEYS);
  return [
    ...(tag === undefined ? [] : [`whose ${formatKeys([tag])} is ${formatValues(listed(tag))}`]),
    ...(needed.length === 0 ? [] : [`with ${formatKeys(needed)}`]),
  ];
}

function optionalKeys({ keys }: SchemaSummary, name: ((schema: Schema) => string) | undefined): string[] {
  const [first] = keys;
  if (first === undefined) return [];
  const [key, [schema = true]] = first;
  if (keys.size === 1 && name) return [`whose ${formatKeys([key])} is ${name(schema)}`];
  return [`with keys such as ${formatKeys([...keys.keys()].slice(0, MAX_KEYS))}`];
}
