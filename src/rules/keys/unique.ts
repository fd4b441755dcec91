import { type Dict, getOwn, isDict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { quote } from "../../base/text.js";
import { Signatures } from "../deep-values.js";
import { LIST } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import { type AcrossItems, Refusal } from "../step.js";

function partOf(item: unknown, by: true | string): unknown {
  return by === true ? item : isDict(item) ? getOwn(item, by) : undefined;
}

/** Compares whole items, or with a name the value of that key. An item that lacks the key takes no part. */
function comparing(by: true | string): AcrossItems {
  const key = by === true ? undefined : by;
  return {
    key,
    run(item, index, firstWith) {
      const part = partOf(item, by);
      const first = part === undefined ? undefined : firstWith(part, index);
      if (first === undefined) return undefined;
      const message = `must not repeat ${key === undefined ? "" : `the ${quote(key)} of `}item ${first}`;
      return { code: "unique", message, path: [index], ...(typeof part !== "object" && { found: part, foundAt: key }) };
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
        if (!Array.isArray(list) || list.length < 2 || arePlainlyDistinct(list, by)) return list;
        const findings = findRepeats(list, acrossItems);
        return findings.length === 0 ? list : new Refusal(findings);
      },
      words: () => (by === true ? ["no two items are equal"] : ["no two items share their ", { code: by }]),
      jsonSchema: () => (by === true ? { uniqueItems: true } : undefined),
    };
  },
};

/** Most lists are short and differ near the top of their items, which needs no map and no signature. */
function arePlainlyDistinct(list: unknown[], by: true | string): boolean {
  if (list.length > 16) return false;
  for (let index = 1; index < list.length; index++) {
    const part = partOf(list[index], by);
    for (let earlier = 0; earlier < index; earlier++) if (!differ(partOf(list[earlier], by), part, 2)) return false;
  }
  return true;
}

/** True only if two values are not equal. It looks so many levels into them. */
function differ(a: unknown, b: unknown, levels: number): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null)
    return a !== b && (a === a || b === b);
  if (levels === 0 || a.constructor !== b.constructor) return false;
  if (Array.isArray(a)) return a.length !== (b as unknown[]).length || differ(a[0], (b as unknown[])[0], levels - 1);
  for (const key in a.constructor === Object ? a : {})
    if (differ((a as Dict)[key], getOwn(b, key), levels - 1) && Object.hasOwn(a, key)) return true;
  return false;
}
