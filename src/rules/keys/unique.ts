import { getOwn, isDict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { quote } from "../../base/text.js";
import { LIST } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import { Signatures } from "../signatures.js";
import { type AcrossItems, Refusal } from "../step.js";

/** Compares whole items, or with a name the value of that key. An item that lacks the key takes no part. */
function comparing(by: true | string): AcrossItems {
  const key = by === true ? undefined : by;
  return {
    key,
    run(item, index, firstWith) {
      const part = key === undefined ? item : isDict(item) ? getOwn(item, key) : undefined;
      const first = part === undefined ? undefined : firstWith(part, index);
      if (first === undefined) return undefined;
      const says = `must not repeat ${key === undefined ? "" : `the ${quote(key)} of `}item ${first}`;
      return { code: "unique", says, path: [index], ...(typeof part !== "object" && { found: part, foundAt: key }) };
    },
  };
}

function findRepeats(list: unknown[], step: AcrossItems): Finding[] {
  const [scalars, others] = [new Map<unknown, number>(), new Map<unknown, number>()];
  let signatures: Signatures | undefined;
  const firstWith = (part: unknown, index: number) => {
    const isScalar = typeof part !== "object";
    const seen = isScalar ? scalars : others;
    const identity = isScalar ? part : (signatures ??= new Signatures()).of(part);
    const first = seen.get(identity);
    if (first === undefined) seen.set(identity, index);
    return first;
  };
  const findings: Finding[] = [];
  list.forEach((item, index) => {
    const finding = step.run(item, index, firstWith);
    if (finding) findings.push(finding);
  });
  return findings;
}

/** `unique`: no two items are equal, or no two share the value of a key. */
export const unique: RuleKey<"unique"> = {
  key: "unique",
  samples: () => [true, "a"],
  link(by) {
    if (by === false) return undefined;
    const acrossItems = comparing(by);
    return {
      key: "unique",
      argument: by,
      stage: "late",
      takes: LIST,
      acrossItems,
      run(list) {
        if (!Array.isArray(list) || list.length < 2 || (by === true && areFewDistinctScalars(list))) return list;
        const findings = findRepeats(list, acrossItems);
        return findings.length === 0 ? list : new Refusal(findings);
      },
      words: () => (by === true ? ["no two items are equal"] : ["no two items share their ", { code: by }]),
      jsonSchema: () => (by === true ? { uniqueItems: true } : undefined),
    };
  },
};

/** Short lists of names are the usual case, and need no map. */
function areFewDistinctScalars(list: unknown[]): boolean {
  if (list.length > 12) return false;
  for (let index = 1; index < list.length; index++) {
    const item = list[index];
    if (typeof item === "object" || item !== item) return false;
    for (let earlier = 0; earlier < index; earlier++) if (list[earlier] === item) return false;
  }
  return true;
}
