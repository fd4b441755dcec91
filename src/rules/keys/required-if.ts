import { type Dict, orderedEntries } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import type { Field } from "../block.js";
import type { Linking, Phrase } from "../constraint.js";
import { literal } from "../describe.js";
import { equal } from "../equal.js";
import { holdsSecret } from "../secrets.js";
import { siblingValue } from "../sibling.js";
import { wordValues } from "./values.js";

/** When a key is required: each of these siblings has one of its values. */
export interface Condition {
  terms: { key: string; values: unknown[]; field(): Field | undefined }[];
  holds(dict: Dict): boolean;
  /** For a message: `when mode is "tls"`. */
  says(): string;
  words(): Phrase;
}

/** `required_if`: as `required`, when all of these siblings match after their defaults. */
export function requiredIf(written: Dict, linking: Linking): Condition | undefined {
  const terms = orderedEntries(written).map(([key, value]) => ({
    key,
    values: Array.isArray(value) ? (value as unknown[]) : [value],
    field: linking.sibling(key),
  }));
  if (terms.length === 0) return undefined;
  const isHidden = (field: Field | undefined) => field !== undefined && holdsSecret(field.rule);
  return {
    terms,
    holds: (dict) =>
      terms.every(({ key, values, field }) => {
        const value = siblingValue(key, field(), dict);
        return values.some((wanted) => equal(wanted, value));
      }),
    says() {
      const clauses = terms.map(({ key, values, field }) =>
        [formatPath([key]), isHidden(field()) ? "has this value" : `is ${wordValues(values)}`].join(" "),
      );
      return `when ${joinWords(clauses, "and")}`;
    },
    words: () =>
      terms.flatMap(({ key, values, field }, index) => [
        index === 0 ? "required when " : " and ",
        { code: key },
        ...(isHidden(field())
          ? [" has a certain value"]
          : values.flatMap((value, at) => [at === 0 ? " is " : " or ", { code: literal(value) }])),
      ]),
  };
}
