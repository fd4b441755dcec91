import { orderedEntries } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import { literal } from "../describe.js";
import { equal } from "../deep-values.js";
import { ANY } from "../kind.js";
import { pathOfReference, type Reference } from "../reference.js";
import type { RuleKey } from "../rule-key.js";
import { type Phrase, refuse } from "../step.js";
import { normalize } from "../units.js";
import { formatValues } from "./values.js";

/** The argument of `required_if`: for each key that it reads, in the same order, the values that count. */
export type Terms = [name: string, values: unknown[]][];

const nameOf = (reference: Reference) => formatPath(pathOfReference(reference));

/** `required_if`: as `required`, when all of these keys match after their defaults. */
export const requiredIf: RuleKey<"required_if"> = {
  key: "required_if",
  samples: (sibling) => [1, "a", true, [0, 1, "30s"]].map((value) => Object.fromEntries([[sibling, value]])),
  link(written, { reference }) {
    const argument: Terms = orderedEntries(written).map(([name, value]) => [
      name,
      Array.isArray(value) ? value : [value],
    ]);
    const terms = argument.map(([name, values]) => ({ other: reference(name), values }));
    if (terms.length === 0) return undefined;
    const when = (isSecret: (other: Reference) => boolean) => {
      const clauses = terms.map(
        ({ other, values }) => `${nameOf(other)} ${isSecret(other) ? "has this value" : `is ${formatValues(values)}`}`,
      );
      return `when ${joinWords(clauses, "and")}`;
    };
    const words = (): Phrase =>
      terms.flatMap(({ other, values }, index) => [
        index === 0 ? "required when " : " and ",
        { code: nameOf(other) },
        ...(other.isSecret
          ? [" has a certain value"]
          : values.flatMap((value, at) => [at === 0 ? " is " : " or ", { code: literal(value) }])),
      ]);
    return {
      key: "required_if",
      argument,
      stage: "absent",
      takes: ANY,
      reads: terms.map(({ other }) => other),
      run(value, context) {
        const holds = terms.every(({ other, values }) => {
          const { value: found, rule: its } = context.read(other);
          return values.some((wanted) => equal(wanted, found) || (its && equal(normalize(its, wanted), found)));
        });
        if (!holds) return value;
        const message = `is missing, but is required ${when((other) => context.read(other).isSecret)}`;
        return refuse({ code: "missing", message, redacted: "is required but missing" });
      },
      code(_, { sibling, bind }) {
        const excuses = terms.flatMap(({ other, values }) => {
          const local = sibling(other);
          if (local === undefined || values.some((one) => typeof one === "object" || one !== one)) return [];
          const unset = values.includes(other.field?.rule.default) ? ["undefined", "null"] : [];
          return [...unset, ...values.map(bind)].map((one) => `${local} !== ${one}`).join(" && ") || "true";
        });
        return excuses.length === 0 ? undefined : `(${excuses.join(" || ")})`;
      },
      words,
    };
  },
};
