import type { Finding } from "../../base/finding.js";
import { formatPath } from "../../base/path.js";
import type { Block, Field } from "../block.js";
import { ANY } from "../kind.js";
import { pathOfReference, type Reference } from "../reference.js";
import type { RuleKey } from "../rule-key.js";
import { Rule } from "../rule.js";
import { listOf } from "../spec.js";
import { Refusal } from "../step.js";

/** `conflicts`: keys that may not be given together with this one. Defaults do not count. */
export const conflicts: RuleKey<"conflicts"> = {
  key: "conflicts",
  samples: (sibling) => [[sibling], sibling],
  link(written, { rule, reference }) {
    const reads = listOf(written).map(reference);
    if (reads.length === 0) return undefined;
    return {
      key: "conflicts",
      argument: listOf(written),
      stage: "given",
      takes: ANY,
      reads,
      run(value, context) {
        const findings = reads.flatMap((other): Finding | [] => {
          const reading = context.read(other);
          if (!reading.isGiven || reading.rule === rule || isReportedBy(other, rule)) return [];
          const message = `cannot be given together with ${formatPath(reading.path)}`;
          return { code: "conflict", message, isAboutKey: true, hint: "remove one of them" };
        });
        return findings.length === 0 ? value : new Refusal(findings);
      },
      code(_, { sibling }) {
        const others = reads.map(sibling);
        return others.includes(undefined) ? undefined : others.map((other) => `${other} === undefined`).join(" && ");
      },
      words: () =>
        reads.flatMap((other, index) => [
          index === 0 ? "not together with " : " or ",
          { code: formatPath(pathOfReference(other)) },
        ]),
    };
  },
};

/** Two siblings that name each other are one conflict, which the first of them reports. */
function isReportedBy({ field }: Reference, rule: Rule): boolean {
  const back = field?.rule.step("conflicts")?.reads?.find((one) => one.field?.rule === rule)?.field;
  return back !== undefined && (field as Field).index < back.index;
}

/** The pairs of a block's keys that may not both be given. Two keys that name each other are one pair. */
export function conflictingPairs(block: Block): [Field, Field][] {
  return block.conditional.flatMap((field) =>
    (field.rule.step("conflicts")?.reads ?? [])
      .filter((other) => !other.path && other.field !== field && !isReportedBy(other, field.rule))
      .map(({ name, field: other }): [Field, Field] => [
        field,
        other ?? { key: name, rule: new Rule({}, block.at), earlierNames: [], index: -1 },
      ]),
  );
}
