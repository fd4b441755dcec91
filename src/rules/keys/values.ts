import { didYouMean } from "../../base/nearest.js";
import { remembering } from "../../base/remembering.js";
import { joinWords, visible } from "../../base/text.js";
import { literal } from "../describe.js";
import { distinct, equal } from "../deep-values.js";
import { ANY } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import type { Rule } from "../rule.js";
import { refuse, type Step } from "../step.js";
import { accepts } from "../types/value-type.js";
import { normalize, unitTypeOf } from "../units.js";

const MAX_LISTED = 12;
const MAX_INLINED = 8;

/** Words the allowed values for a message: `"a" or "b"`, `one of "a", "b" or "c"`. */
export function formatValues(allowed: readonly unknown[]): string {
  const listed = allowed.slice(0, MAX_LISTED).map((value) => visible(literal(value)));
  if (allowed.length > MAX_LISTED) listed.push(`${allowed.length - MAX_LISTED} more`);
  return (allowed.length > 2 ? "one of " : "") + joinWords(listed, "or");
}

/** The hint for a value that is none of the allowed ones. */
export function suggestValue(value: unknown, allowed: readonly unknown[]): string | undefined {
  if (typeof value !== "string") return undefined;
  const texts = allowed.filter((one) => typeof one === "string");
  return /[^ -~]/.test(value) && texts.some((one) => one.normalize() === value.normalize())
    ? "it looks the same, but its accents are encoded differently (Unicode NFC against NFD): type it afresh"
    : didYouMean(value, texts);
}

/** The step that allows only these values, which are as a file would have them. */
export function oneOf(allowed: readonly unknown[], rule: Rule): Step<readonly unknown[]> {
  const loaded = unitTypeOf(rule) ? allowed.map((value) => normalize(rule, value)) : allowed;
  const scalars = new Set(loaded.filter((value) => typeof value !== "object" || value === null));
  const others = loaded.filter((value) => !scalars.has(value));
  const holds = (value: unknown) => scalars.has(value) || others.some((other) => equal(other, value));
  const hintFor = remembering((text) => suggestValue(text, allowed));
  let demand: string | undefined;
  return {
    key: "values",
    argument: loaded,
    stage: "early",
    takes: ANY,
    isFinal: true,
    listsValues: true,
    sees: "both",
    run(found, _, written = found) {
      // What a registered type makes of the allowed values is not known, so either spelling counts.
      if (holds(found) || (written !== found && holds(written))) return found;
      demand ??= `be ${formatValues(allowed)}`;
      const hint = typeof written === "string" ? () => hintFor(written) : undefined;
      const redacted = "must be one of the allowed values";
      return refuse({ code: "values", message: `must ${demand}`, demand, redacted, found, hint, allowed });
    },
    code(value, { bind }) {
      if (others.length > 0) return `${bind(holds)}(${value})`;
      if (loaded.length > MAX_INLINED) return `${bind(scalars)}.has(${value})`;
      const spell = (one: unknown) => (typeof one === "string" || Number.isFinite(one) ? literal(one) : bind(one));
      return `(${loaded.map((one) => `${value} === ${spell(one)}`).join(" || ")})`;
    },
    words: () => [
      allowed.length === 1 ? "exactly " : "one of ",
      ...allowed.flatMap((value, index) => [...(index > 0 ? [", "] : []), { code: literal(value) }]),
    ],
    jsonSchema: () => (loaded === allowed ? { enum: distinct(allowed) } : undefined),
    implies: ({ key, argument }) =>
      key === "values" && loaded.every((value) => (argument as unknown[]).some((other) => equal(other, value))),
    lint: ({ types }) =>
      allowed.flatMap((found, index) =>
        found === null || types.length === 0 || types.some((type) => type.registered || accepts(type, found))
          ? []
          : { code: "values", message: "can never pass the rule's type", path: [index], found },
      ),
  };
}

/** `values`: the allowed values, compared whole and deeply. */
export const values: RuleKey<"values"> = {
  key: "values",
  samples: (_, some) => [some, some.slice(1)],
  link: (allowed, { rule }) => (allowed.length === 0 ? undefined : oneOf(allowed, rule)),
};
