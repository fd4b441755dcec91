import { type Choice, firstChoice, requiredOf } from "../../rules/alternatives.js";
import type { Block, Field } from "../../rules/block.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { isRevisiting, probe } from "../probe.js";
import { visitAlternatives } from "../visit-alternatives.js";
import { visitBlock } from "../visit-block.js";
import { checkLate, visitAgain, visitRule } from "../visit-rule.js";
import type { BlockCoder } from "./block-coder.js";
import { MAX_CHAINED, scalarTest, stepsTest } from "./scalar-code.js";

/** One member of a list or dict, in the terms of generated code. */
export interface MemberSite {
  /** The variable that holds it. */
  value: string;
  /** Puts its key or index on the walk's path. */
  enter: string;
  /** Stores `checked` in its place. */
  write: string;
  /** Hands it to the interpreter. */
  interpret: string;
  /** A scalar that passes never gets here. */
  skipsScalars?: boolean;
}

/** The statement that checks one member. */
export function memberCode(rule: Rule, member: MemberSite, coder: BlockCoder): string {
  const { value, enter, interpret, skipsScalars } = member;
  const scalar = skipsScalars ? undefined : scalarTest(rule, value, coder);
  // `compare` lets `null` pass unchecked, so that no check may see it here.
  const ofScalar =
    rule.late.length === 0
      ? `if (${scalar}) {}`
      : `if (${value} !== null && ${scalar}) { ${enter}; ${lateCode(rule, value, "true", coder)} }`;
  const containers = [DICT, LIST].flatMap((kind) => containerCode(rule, kind, [], member, coder));
  return [...(scalar === undefined ? [] : [ofScalar]), ...containers, `{ ${interpret} }`].join(" else ");
}

/** The branches for a list or dict: one for the rule, or for each alternative that the interpreter would go straight to. */
function containerCode(
  rule: Rule,
  kind: number,
  tests: string[],
  member: MemberSite,
  coder: BlockCoder,
  depth = 0,
): string[] {
  if (rule.deprecated || rule.top || (rule.sure & rule.kinds & kind) === 0 || depth > MAX_CHAINED) return [];
  const { value, enter, write } = member;
  const isOfKind =
    kind === LIST ? `Array.isArray(${value})` : `typeof ${value} === "object" && ${value}?.constructor === Object`;
  const all = [...(tests.length === 0 ? [isOfKind] : tests), stepsTest(rule.early, value, coder)];
  const block = kind === LIST ? rule.onList : rule.onDict;
  const branch = (test: string[], call: string, after: string) =>
    `if (${test.join(" && ")} && (${enter}, ${after && "errors = walk.errors, excused = walk.excused, "}(checked = ${call}) !== undefined)) {
      ${after}
      if (checked !== ${value}) { ${write} }
    }`;
  const self = rule.alternatives === undefined && rule.late.length === 0 ? block?.self : undefined;
  if (self && block) {
    const hasMembers = kind === LIST ? block.describesList : !block.isOnlySelf;
    if (!hasMembers && (kind === DICT || block.selfTyped))
      return containerCode(self, kind, all, member, coder, depth + 1);
    const isPlain = !self.deprecated && self.sure & kind && !(self.onDict ?? self.onList) && self.late.length === 0;
    if (hasMembers && isPlain) {
      const call = membersCall(block, kind === LIST, value, coder);
      return [branch([...all, stepsTest(self.early, value, coder)], call, alternativesCode(self, coder))];
    }
  }
  if (rule.alternatives === undefined || block !== undefined) {
    const late = lateCode(rule, "checked", "errors === walk.errors && excused === walk.excused", coder);
    const call = blockCall(block, kind === LIST, value, coder);
    // The code of a block starts by testing the kind of its value.
    const testsKind = rule.early.length === 0 && block !== undefined && hasOnlyMembers(block, kind === LIST);
    return [branch(testsKind && tests.length === 0 ? ["true"] : all, call, alternativesCode(rule, coder) + late)];
  }

  if (rule.late.length > 0) return [];
  const candidates = rule.alternatives.filter(({ kinds }) => kinds & kind);
  if (candidates.length === 1 && rule.tag === undefined)
    return containerCode(candidates[0] as Rule, kind, all, member, coder, depth + 1);
  if (kind === LIST || candidates.length === 0) return [];
  const cases = candidates.map((one) => {
    const interpret = `${enter}; checked = ${coder.bind(visitRule)}(walk, ${coder.bind(one)}, ${value}, depth + 1);
      if (checked !== ${value}) { ${write} }`;
    const branches = containerCode(one, kind, ["true"], member, coder, depth + 1);
    return `case ${rule.alternatives?.indexOf(one)}: ${[...branches, `{ ${interpret} }`].join(" else ")} break;`;
  });
  return [
    `if (${all.join(" && ")} && (chosen = ${choiceCode(rule, value, coder)}) >= 0) { switch (chosen) {\n${cases.join("\n")}\n} }`,
  ];
}

/** Checks the alternatives of a rule whose members have just been checked. */
function alternativesCode(rule: Rule, coder: BlockCoder): string {
  if (rule.alternatives === undefined) return "";
  const { bind } = coder;
  return `checked = ${bind(visitAgain)}(walk, ${bind(visitAlternatives)}, ${bind(rule)}, checked, depth + 1, errors);`;
}

function lateCode(rule: Rule, value: string, isWhole: string, coder: BlockCoder): string {
  if (rule.late.length === 0) return "";
  const passes = rule.late.some(({ isExternal }) => isExternal) ? "false" : stepsTest(rule.late, value, coder);
  return `if (!${passes}) ${coder.bind(checkLate)}(walk, ${coder.bind(rule)}, ${value}, depth + 1, ${isWhole});`;
}

function blockCall(block: Block | undefined, isList: boolean, value: string, coder: BlockCoder): string {
  const { bind } = coder;
  if (block === undefined) return `(${bind(probe)}(walk, ${value}, depth + 1), ${value})`;
  return hasOnlyMembers(block, isList)
    ? membersCall(block, isList, value, coder)
    : `${bind(visitBlock)}(walk, ${bind(block)}, ${value}, depth + 1)`;
}

/** Tells whether checking its members is all that a block asks of a list, or of a dict. */
function hasOnlyMembers(block: Block, isList: boolean): boolean {
  return !block.self && !block.open && !block.missing && (!isList || block.describesList);
}

/** Gives `undefined` where the block has no code, which leaves the member to the interpreter. */
function membersCall(block: Block, isList: boolean, value: string, coder: BlockCoder): string {
  const { bind } = coder;
  const name = isList ? "compiledList" : "compiledDict";
  const compiled = block[name] ?? coder.compileInner(block, name);
  if (compiled) return `${bind(compiled)}(walk, ${value}, depth + 1)`;
  // A block that leads back here, or that was not yet in use, may have its code by the time that this runs.
  const later = `${bind(block)}.${name}`;
  return `(${later} !== undefined && !${bind(isRevisiting)}(walk, depth + 1) ? ${later}(walk, ${value}, depth + 1) : undefined)`;
}

const MAX_CHOICES = 200;
const MAX_UNTAGGED = 16;
const UNDECIDED = "-1";

/** An expression for the index of the one alternative that a dict can be, by its tags and its required keys, or -1. */
function choiceCode(rule: Rule, dict: string, coder: BlockCoder): string {
  let budget = MAX_CHOICES;
  const indexOf = (alternative: Rule) => String(rule.alternatives?.indexOf(alternative));
  const has = ({ key }: Field) => `${coder.read(dict, key)} !== undefined`;

  const byRequiredKeys = (candidates: readonly Rule[]) => {
    // Only the lack of a key that no other name and no variable can supply rules an alternative out.
    const needs = candidates.map((one) =>
      requiredOf(one).filter((field) => field.earlierNames.length === 0 && field.rule.env.length === 0),
    );
    if (candidates.length > MAX_UNTAGGED || needs.some(({ length }) => length === 0)) return UNDECIDED;
    const fits = candidates.map((_, index) => `(${needs[index]?.map(has).join(" && ")} ? ${1 << index} : 0)`);
    const picks = candidates.map(
      (one, index) => `chosen === ${1 << index} && ${requiredOf(one).map(has).join(" && ")} ? ${indexOf(one)} : `,
    );
    return `(chosen = walk.fills ? ${fits.join(" | ")} : 0, ${picks.join("")}${UNDECIDED})`;
  };

  const byTags = (choice: Choice): string => {
    const { tag, candidates, allowed } = choice;
    if (--budget < 0 || candidates.length === 0) return UNDECIDED;
    if (tag === undefined) return candidates.length === 1 ? indexOf(candidates[0] as Rule) : byRequiredKeys(candidates);
    const values = [...allowed.filter((value) => value === value), ...(tag === rule.tag ? [] : [undefined])];
    const branches = values
      .slice(0, budget)
      .map((value) => `${coder.read(dict, tag)} === ${coder.bind(value)} ? ${byTags(choice.next(value))} : `);
    return `(${branches.join("")}${UNDECIDED})`;
  };

  const first = firstChoice(rule, DICT);
  return rule.tag === undefined || first.tag === rule.tag ? byTags(first) : UNDECIDED;
}
