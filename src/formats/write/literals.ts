import { visible } from "../../base/text.js";
import { MAX_EXACT } from "../../base/precision.js";

/** A text in double quotes that JSON, YAML and TOML read alike, and that a terminal shows as it is. */
export function quotedText(text: string): string {
  return visible(JSON.stringify(text)).replaceAll("\ufffe", "\\ufffe").replaceAll("\uffff", "\\uffff");
}

/** A finite number in decimal. One beyond 2^53 gets an exponent, so that it is not taken for an exact integer. */
export function decimal(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return Math.abs(value) > MAX_EXACT ? value.toExponential() : String(value);
}

/** A bool, a finite number or a `bigint`, which every format writes alike; `undefined` for any other value. */
export function commonLiteral(value: unknown): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? decimal(value) : undefined;
  return typeof value === "boolean" || typeof value === "bigint" ? String(value) : undefined;
}
