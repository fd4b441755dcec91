import { dictOf } from "../base/dict.js";
import { nestedAt } from "../base/path.js";
import { isRecordFormat } from "../formats/formats.js";
import type { DocumentFormat } from "../formats/document.js";
import { writeDocument } from "../formats/write-document.js";
import { BOOL, DICT, LIST, NULL, TEXT } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import type { Concealment } from "../generate/concealment.js";
import type { Passage } from "./markdown/passage.js";
import { passes } from "../generate/passes.js";
import { ALL, type Form, type Value, valueOf } from "./model/forms.js";
import { type KeyPath, samplePath } from "./model/key-path.js";
import { limitsOf, valuesOf } from "./model/limits.js";
import { itemsOf, keysOf } from "./model/members.js";
import { formatOf, variablesAt } from "./model/variables.js";

const MAX_NESTING = 3;
const MAX_KEYS = 4;
const SOME_TEXT = "...";

/** A few lines of a file that show where a key goes, in the format of the spec's files or else as YAML. */
export function snippetOf(root: Rule, path: KeyPath, value: Value, concealment: Concealment): Passage {
  const sample = sampleOf(value, concealment, 0);
  const own = formatOf(root) ?? "yaml";
  const [variable] = own === "env" ? variablesAt(root, path, value) : [];
  const write = (content: unknown, format: DocumentFormat) => ({
    // In quotes, the placeholder would look like a key that is spelt so.
    fence: writeDocument(content, format)
      .trimEnd()
      .replace(/^([ -]*)"<name>":/gm, format === "yaml" ? "$1<name>:" : "$&"),
    language: format === "env" ? "dotenv" : format,
    isOwn: true,
  });
  const nested = nestedAt(samplePath(path), sample);
  try {
    if (variable !== undefined) return write({ [variable]: sample }, "env");
    return write(nested, isRecordFormat(own) ? "json" : own === "env" ? "yaml" : own);
  } catch {
    // TOML has no null, and INI no list of dicts.
    return write(nested, "yaml");
  }
}

function sampleOf(value: Value, concealment: Concealment, depth: number): unknown {
  const isFilled = (one: unknown) =>
    one !== undefined && (typeof one !== "object" || Object.keys(one ?? {}).length > 0);
  const given = (["example", "default"] as const)
    .flatMap((key) => value.rules.map((rule) => concealment.usable(rule, key)))
    .find(isFilled);
  const form = value.forms.find(({ kinds }) => kinds !== NULL);
  if (given !== undefined || form === undefined) return given ?? null;
  const [listed] = value.forms.flatMap((one) => (one.kinds & form.kinds && valuesOf(one, concealment)) || []);
  if (listed !== undefined) return listed;
  if (value.rules.some((rule) => concealment.covers(rule)) && form.kinds & TEXT) return SOME_TEXT;
  if (form.kinds !== DICT && form.kinds !== LIST) return scalarOf(form);
  if (depth >= MAX_NESTING) return form.kinds === DICT ? {} : [];

  // A spec that has a section of its own has its keys in the file all the same.
  const whole = valueOf([form.rules.slice(0, 1)], value.path, ALL);
  const one = { ...whole, forms: whole.forms.filter(({ kinds }) => kinds === form.kinds).slice(0, 1) };
  const inner = (member: { value: Value }) => sampleOf(member.value, concealment, depth + 1);
  if (form.kinds === LIST) return [itemsOf(one) ?? []].flat().map(inner);
  const keys = keysOf(one).filter((key) => !key.value.rules.some(({ deprecated }) => deprecated));
  const required = keys.filter((key) => key.value.rules.some((rule) => rule.required));
  const shown = required.length > 0 ? required.slice(0, MAX_KEYS) : keys.slice(0, 1);
  return dictOf(shown.map((key) => [String(samplePath([key.step])[0]), inner(key)]));
}

/** A sample of the type, or else a number that is within the bounds. */
function scalarOf({ kinds, type, rules }: Form): unknown {
  const [sample] = rules.flatMap(({ types }) => types.find(({ name }) => name === type)?.samples ?? []);
  if (kinds & TEXT && !sample) return SOME_TEXT;
  const bounds = rules
    .flatMap(limitsOf)
    .flatMap(({ argument }) => (typeof argument === "number" ? [argument, argument + 1] : []));
  const candidates = [sample || (kinds & BOOL ? true : 1), ...bounds];
  return candidates.find((one) => rules.every((rule) => passes(rule, one) !== false)) ?? candidates[0];
}
