import { NUMBER } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import { describeLoaded, linkAmount, unitTypeOf } from "../units.js";
import { outOfRange } from "./range.js";

/** The digits of a number as it is written in decimal, and the power of ten that they are multiplied by. */
function decimalOf(number: number): [digits: bigint, exponent: number] {
  const [digits = "", exponent] = number.toExponential().split("e");
  return [BigInt(digits.replace(".", "")), Number(exponent) - (digits.split(".")[1]?.length ?? 0)];
}

/** Tells whether a number is a whole multiple of another as they are written: 19.99 is one of 0.01. */
export function isMultiple(value: number, divisor: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor)) return value % divisor === 0;
  if (!Number.isFinite(value)) return false;
  const [[top, topExponent], [bottom, bottomExponent]] = [decimalOf(value), decimalOf(divisor)];
  const shift = 10n ** BigInt(Math.abs(topExponent - bottomExponent));
  return (topExponent > bottomExponent ? (top * shift) % bottom : top % (bottom * shift)) === 0n;
}

/** `multiple_of`: the value is a whole multiple of a number, or of an amount in units. */
export const multipleOf: RuleKey<"multiple_of"> = {
  key: "multiple_of",
  samples: () => [2, 0.25],
  keywords: { multipleOf: NUMBER },
  link(written, linking) {
    const divisor = linkAmount(written, linking, "a number");
    if (divisor === 0) linking.fault("must be more than 0");
    if (!divisor) return undefined;
    const { rule } = linking;
    const words = `a multiple of ${typeof written === "string" ? written : describeLoaded(rule, divisor)}`;
    return {
      key: "multiple_of",
      argument: divisor,
      stage: "early",
      takes: NUMBER,
      run: (found) =>
        typeof found !== "number" || isMultiple(found, divisor) ? found : outOfRange(rule, `be ${words}`, found),
      words: () => [words],
      jsonSchema: () => (unitTypeOf(rule) ? undefined : { multipleOf: divisor }),
      implies: (other) => other.key === "multiple_of" && isMultiple(divisor, other.argument as number),
    };
  },
};
