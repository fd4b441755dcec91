import { getOwn, isDict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { quote } from "../../base/text.js";
import { LIST } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import { Signatures } from "../signatures.js";
import { Refusal } from "../step.js";

/** What `unique` compares of an item; `undefined` if the item takes no part. */
export function uniquePart(item: unknown, by: true | string): unknown {
  return by === true ? item : isDict(item) ? getOwn(item, by) : undefined;
}

/** The finding for an item that repeats an earlier one. */
export function repeated(part: unknown, by: true | string, index: number, first: number): Finding {
  const says = by === true ? `must not repeat item ${first}` : `must not repeat the ${quote(by)} of item ${first}`;
  const found = typeof part !== "object" && { found: part, ...(by !== true && { foundAt: by }) };
  return { code: "unique", says, path: [index], ...found };
}

function findRepeats(list: unknown[], by: true | string): Finding[] {
  const [scalars, others] = [new Map<unknown, number>(), new Map<unknown, number>()];
  let signatures: Signatures | undefined;
  const findings: Finding[] = [];
  list.forEach((item, index) => {
    const part = uniquePart(item, by);
    if (part === undefined) return;
    const isScalar = typeof part !== "object";
    const seen = isScalar ? scalars : others;
    const identity = isScalar ? part : (signatures ??= new Signatures()).of(part);
    const first = seen.get(identity);
    if (first === undefined) seen.set(identity, index);
    else findings.push(repeated(part, by, index, first));
  });
  return findings;
}

/** `unique`: no two items are equal, or no two share the value of a key. */
export const unique: RuleKey<"unique"> = {
  key: "unique",
  samples: () => [true, "a"],
  link(by) {
    if (by === false) return undefined;
    return {
      key: "unique",
      argument: by,
      stage: "late",
      takes: LIST,
      run(list) {
        if (!Array.isArray(list) || list.length < 2 || (by === true && areFewDistinctScalars(list))) return list;
        const findings = findRepeats(list, by);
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
