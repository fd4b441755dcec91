import { didYouMean } from "../../base/nearest.js";
import { remembering } from "../../base/remembering.js";
import { joinWords, visible } from "../../base/text.js";
import type { Constraint } from "../constraint.js";
import { literal } from "../describe.js";
import { distinct, equal } from "../equal.js";
import { ANY } from "../kind.js";

const MOST_LISTED = 12;
const MOST_INLINED = 8;

/** Words the allowed values for a message: `"a" or "b"`, `one of "a", "b" or "c"`. */
export function wordValues(allowed: readonly unknown[]): string {
  const listed = allowed.slice(0, MOST_LISTED).map((value) => visible(literal(value)));
  if (allowed.length > MOST_LISTED) listed.push(`${allowed.length - MOST_LISTED} more`);
  return (allowed.length > 2 ? "one of " : "") + joinWords(listed, "or");
}

/** `values`: the allowed values, compared whole and deeply. */
export function values(allowed: readonly unknown[]): Constraint | undefined {
  if (allowed.length === 0) return undefined;
  const scalars = new Set(allowed.filter((value) => typeof value !== "object" || value === null));
  const others = allowed.filter((value) => !scalars.has(value));
  const texts = allowed.filter((value) => typeof value === "string");
  const holds = (value: unknown) => scalars.has(value) || others.some((other) => equal(other, value));
  const hintFor = remembering((text) =>
    texts.some((one) => one.normalize() === text.normalize())
      ? "it looks the same, but its accents are encoded differently (Unicode NFC against NFD): type it afresh"
      : didYouMean(text, texts),
  );
  let says: string | undefined;
  return {
    key: "values",
    kinds: ANY,
    check(value) {
      if (holds(value)) return undefined;
      says ??= `must be ${wordValues(allowed)}`;
      const hint = typeof value === "string" ? hintFor(value) : undefined;
      return { code: "values", says, discreet: "must be one of the allowed values", found: value, hint };
    },
    code(value, bind) {
      if (others.length > 0 || allowed.length > MOST_INLINED) return `${bind(holds)}(${value})`;
      const spell = (one: unknown) => (typeof one === "string" || Number.isFinite(one) ? literal(one) : bind(one));
      return `(${allowed.map((one) => `${value} === ${spell(one)}`).join(" || ")})`;
    },
    words: () => [
      allowed.length === 1 ? "exactly " : "one of ",
      ...allowed.flatMap((value, index) => [...(index > 0 ? [", "] : []), { code: literal(value) }]),
    ],
    jsonSchema: () => ({ enum: distinct(allowed) }),
  };
}
