import { blockOfItems } from "./block.js";
import { DICT, LIST } from "./kind.js";
import { Rule, ruleWith } from "./rule.js";
import type { Step } from "./step.js";
import { findType } from "./types/find-type.js";
import type { ValueType } from "./types/value-type.js";

const lists = new WeakMap<Rule, Rule>();

/** The rule of a list of records that each follow a spec. */
export function listRuleOf(record: Rule): Rule {
  let rule = lists.get(record);
  if (rule === undefined) {
    const late = stepsAcrossRecords(record);
    rule = ruleWith(new Rule({}, record.at), {
      types: [findType("list") as ValueType],
      sure: LIST,
      kinds: LIST,
      takesNull: false,
      onList: blockOfItems(record),
      steps: late,
      late,
      severity: record.block?.self?.severity ?? "error",
    });
    lists.set(record, rule);
  }
  return rule;
}

/** A record that is a dict has no items, so a step of its `self` that compares items is about the file's records. */
function stepsAcrossRecords({ block }: Rule): Step[] {
  const self = block?.self;
  const mayBeList = block?.describesList || (self?.isTyped && (self.kinds & (LIST | DICT)) !== DICT);
  return self && !mayBeList ? self.steps.filter(({ acrossItems }) => acrossItems) : [];
}
