import type { Finding } from "../../base/finding.js";
import { NUMBER, TEXT } from "../kind.js";
import { type Refusal, refuse } from "../step.js";
import { readNumber } from "./basic.js";
import { AMOUNT, defineType, inAnyCase, scale } from "./value-type.js";

/** Each unit's short name, its milliseconds, and a pattern of its names. A capital M alone may mean months. */
const UNITS = [
  ["w", 604_800_000, inAnyCase("weeks?|wks?|w")],
  ["d", 86_400_000, inAnyCase("days?|d")],
  ["h", 3_600_000, inAnyCase("hours?|hrs?|h")],
  ["m", 60_000, `${inAnyCase("minutes?|mins?")}|m`],
  ["s", 1000, inAnyCase("seconds?|secs?|s")],
  ["ms", 1, inAnyCase("milliseconds?|msecs?|ms")],
  ["us", 1e-3, "microseconds?|[uµμ]s"],
  ["ns", 1e-6, "nanoseconds?|ns"],
] as const;

const ISO_AMOUNT = "\\d+(?:[.,]\\d+)?";
/** The letters of ISO 8601, in the order of `UNITS`. */
const ISO_LETTERS = "WDHMS";

/** A pattern for one or more of some parts, in their order. */
function someOf(parts: string[]): string {
  const optional = parts.map((part) => `(?:${part})?`);
  return `(?:${parts.map((part, index) => part + optional.slice(index + 1).join("")).join("|")})`;
}

const isoParts = (letters: string) => [...letters].map((letter) => ISO_AMOUNT + letter);
const ISO = `P${someOf([...isoParts("WD"), `T${someOf(isoParts("HMS"))}`])}`;
const PART = `${AMOUNT} ?(?:${UNITS.map(([, , names]) => names).join("|")})`;
// This one is exported, and so has no lookahead, which Go's validators refuse.
const DURATION = new RegExp(`^(?:${ISO}|${PART}(?: ?${PART}){0,7})$`);
const ISO_PARTS = new RegExp(`(${ISO_AMOUNT})([${ISO_LETTERS}])`, "g");
const PARTS = new RegExp(`(${AMOUNT}) ?(?:${UNITS.map(([, , names]) => `(${names})`).join("|")})(?![A-Za-z])`, "g");

/** The finding for a duration that a person wrote as a bare number. */
export function lacksUnit(amount: number): Finding {
  return {
    code: "type",
    message: `has no unit, so it may mean ${amount} seconds or ${amount} milliseconds`,
    redacted: "is a duration with no unit",
    hint: () => `write ${amount}s or ${amount}ms, or give the rule "unit": "s" or "unit": "ms"`,
  };
}

function parse(value: string | number): number | Refusal | undefined {
  if (typeof value === "number") return value >= 0 ? value : undefined;
  if (!DURATION.test(value)) {
    const amount = readNumber(value) ?? 0;
    return amount > 0 ? refuse(lacksUnit(amount)) : undefined;
  }
  const parts = value.startsWith("P")
    ? [...value.matchAll(ISO_PARTS)].map(([, amount = "", letter = ""]) =>
        scale(amount, UNITS[ISO_LETTERS.indexOf(letter)]?.[1] ?? 0),
      )
    : [...value.matchAll(PARTS)].map(([, amount = "", ...names]) =>
        scale(amount, UNITS[names.findIndex(Boolean)]?.[1] ?? 0),
      );
  const total = parts.reduce((sum, part) => sum + part);
  return total <= Number.MAX_SAFE_INTEGER ? total : undefined;
}

/** The length of a unit. */
export function millisecondsIn(unit: string): number {
  return parse(`1${unit}`) as number;
}

function format(milliseconds: number): string {
  let [text, rest] = ["", milliseconds];
  for (const [name, size] of UNITS.slice(1, 5)) {
    if (rest >= size) text += `${Math.floor(rest / size)}${name}`;
    rest %= size;
  }
  return rest === 0 ? text || "0s" : `${text}${Number(rest.toFixed(6))}ms`;
}

function hint(value: unknown): string | undefined {
  if (typeof value === "number") return "it cannot be negative";
  if (typeof value !== "string") return undefined;
  if (/\d ?(?:mo|y)|^P[^T]*[YM]/i.test(value) || /^[^P]*\d ?M(?![a-z])/.test(value))
    return 'months and years have no fixed length: write days, as in "30d", or a small m for minutes';
  return readNumber(value) === undefined ? undefined : "add a unit, such as s or ms";
}

/** `duration`: a time in units or in ISO 8601, loaded as milliseconds. */
export const duration = defineType({
  name: "duration",
  noun: "a duration, such as 30s, 5m or 1h30m",
  takes: TEXT | NUMBER,
  gives: NUMBER,
  samples: ["30s", "1h30m", "PT5M", 500],
  parse,
  code: (value) => `(typeof ${value} === "number" && ${value} >= 0)`,
  fromText: (text) => readNumber(text) ?? (DURATION.test(text.trim()) ? text.trim() : undefined),
  format,
  hint,
  schema: { type: ["string", "number"], pattern: DURATION.source, minimum: 0 },
});
