import { dictOf } from "../../base/dict.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { passes } from "../../generate/passes.js";
import { BOOL, DICT, LIST, NULL, TEXT } from "../../rules/kind.js";
import { samplePath } from "../graph/key-graph.js";
import { type Form, type Value, valueOf, wholeReach } from "./forms.js";
import { limitSteps, valuesOf } from "./limits.js";
import { describedKeys, itemsOf } from "./members.js";

const MAX_NESTING = 3;
const MAX_KEYS = 4;
const SOME_TEXT = "...";

/** A value that a key could have, for its snippet. It holds no secret. */
export function sampleFor(value: Value, specSecrets: SpecSecrets): { sample: unknown; isExample: boolean } {
  const isExample = value.rules.some((rule) => specSecrets.usable(rule, "example") !== undefined);
  return { sample: sampleOf(value, specSecrets, 0), isExample };
}

function sampleOf(value: Value, specSecrets: SpecSecrets, depth: number): unknown {
  const isFilled = (one: unknown) =>
    one !== undefined && (typeof one !== "object" || Object.keys(one ?? {}).length > 0);
  const given = (["example", "default"] as const)
    .flatMap((key) => value.rules.map((rule) => specSecrets.usable(rule, key)))
    .find(isFilled);
  const form = value.forms.find(({ kinds }) => kinds !== NULL);
  if (given !== undefined || form === undefined) return given ?? null;
  const [listed] = value.forms.flatMap((one) => (one.kinds & form.kinds && valuesOf(one, specSecrets)) || []);
  if (listed !== undefined) return listed;
  if (value.rules.some((rule) => specSecrets.covers(rule)) && form.kinds & TEXT) return SOME_TEXT;
  if (form.kinds !== DICT && form.kinds !== LIST) return scalarOf(form);
  if (depth >= MAX_NESTING) return form.kinds === DICT ? {} : [];

  // A spec that has a section of its own has its keys in the file all the same.
  const whole = valueOf([form.rules.slice(0, 1)], value.path, wholeReach(value));
  const one = { ...whole, forms: whole.forms.filter(({ kinds }) => kinds === form.kinds).slice(0, 1) };
  const inner = (member: { value: Value }) => sampleOf(member.value, specSecrets, depth + 1);
  if (form.kinds === LIST) return [itemsOf(one) ?? []].flat().map(inner);
  const keys = describedKeys(one).filter(
    ({ value: { rules }, variants }) => !variants[0]?.when?.length && !rules.some(({ deprecated }) => deprecated),
  );
  const required = keys.filter((key) => key.value.rules.some((rule) => rule.required));
  const shown = required.length > 0 ? required.slice(0, MAX_KEYS) : keys.slice(0, 1);
  return dictOf(shown.map((key) => [String(samplePath([key.step])[0]), inner(key)]));
}

/** A sample of the type, or else a number that is within the bounds. */
function scalarOf({ kinds, type, rules }: Form): unknown {
  const [sample] = rules.flatMap(({ types }) => types.find(({ name }) => name === type)?.samples ?? []);
  if (kinds & TEXT && !sample) return SOME_TEXT;
  const bounds = rules
    .flatMap(limitSteps)
    .flatMap(({ argument }) => (typeof argument === "number" ? [argument, argument + 1] : []));
  const candidates = [sample || (kinds & BOOL ? true : 1), ...bounds];
  return candidates.find((one) => rules.every((rule) => passes(rule, one) !== false)) ?? candidates[0];
}
