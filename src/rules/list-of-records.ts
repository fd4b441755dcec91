import { oncePer } from "../base/remembering.js";
import { blockOfItems } from "./block.js";
import { DICT, LIST } from "./kind.js";
import { Rule, ruleWith } from "./rule.js";
import type { Step } from "./step.js";
import { findType } from "./types/find-type.js";
import type { ValueType } from "./types/value-type.js";

/** The rule of a list of records that each follow a spec. */
export const listRuleOf = oncePer((record: Rule): Rule => {
  const late = stepsAcrossRecords(record);
  return ruleWith(new Rule({}, record.at), {
    types: [findType("list") as ValueType],
    sure: LIST,
    kinds: LIST,
    takesNull: false,
    onList: blockOfItems(record),
    steps: late,
    late,
    severity: record.block?.self?.severity ?? "error",
  });
});

/** A record that is a dict has no items, so a step of its `self` that compares items is about the file's records. */
function stepsAcrossRecords({ block }: Rule): Step[] {
  const self = block?.self;
  const mayBeList = block?.describesList || (self?.isTyped && (self.kinds & (LIST | DICT)) !== DICT);
  return self && !mayBeList ? self.steps.filter(({ acrossItems }) => acrossItems) : [];
}
