import { type Dict, dictOf, getOwn, isDict, setOwn } from "../../base/dict.js";
import { textOf } from "../../base/finding.js";
import { formatIssue } from "../../base/issue.js";
import { formatPath, partAt, type Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { readUnits, withUnits } from "../../config/durations.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { formatExpected, inGroups, itemRuleOf, mayConflict } from "../../generate/starter/notes.js";
import type { Block, Field } from "../../rules/block.js";
import { literal } from "../../rules/describe.js";
import { copy } from "../../rules/deep-values.js";
import { sameValueRules } from "../../rules/graph.js";
import { DICT, LIST } from "../../rules/kind.js";
import { Rule, ruleWith } from "../../rules/rule.js";
import { holdsSecret, isSecret, isInSecret } from "../../rules/secrets.js";
import { formatAlternative } from "../../rules/format-alternative.js";
import { losesDigits, readText } from "../../validate/read-text.js";
import { Failure } from "../command.js";
import type { AnswerChecker, AnswerIssue } from "./answer-checker.js";
import type { Prompter } from "./prompter.js";

const MAX_DEPTH = 100;

/** Asks for a value of a spec, part by part. In its methods, `undefined` is a part that was skipped. */
export class Interview {
  private readonly entered: Block[] = [];

  constructor(
    private readonly root: Rule,
    private readonly prompter: Prompter,
    private readonly checker: AnswerChecker,
    private readonly specSecrets: SpecSecrets,
  ) {}

  /** Asks until the answer passes. `issuesOf` checks it, where the rule alone cannot. */
  async value(
    rule: Rule,
    path: Path,
    isNeeded: boolean,
    issuesOf = (value: unknown) => (value === undefined ? [] : this.checker.issues(rule, value, path)),
  ): Promise<unknown> {
    for (const line of rule.comment?.split("\n") ?? []) this.prompter.say(`# ${visible(line)}`.trimEnd());
    for (;;) {
      const value = await this.once(rule, path, isNeeded);
      let issues = issuesOf(value);
      while (await this.askMissing(value, path, issues)) issues = issuesOf(value);
      if (issues.length === 0 && (value !== undefined || !isNeeded)) {
        this.checker.record(path, value);
        return value;
      }
      for (const { issue } of issues) this.prompter.say(`  ${formatIssue(issue)}`);
      if (value === undefined && isNeeded) this.prompter.say(`  ${nameOf(path)} is required`);
    }
  }

  /** Asks for a key inside a value that a later answer has made required. Tells whether there was one. */
  private async askMissing(value: unknown, top: Path, issues: AnswerIssue[]): Promise<boolean> {
    for (const { issue, path, rule } of issues) {
      const owner = partAt(value, path.slice(top.length, -1));
      if (issue.code !== "missing" || !rule || rule.required || !isDict(owner)) continue;
      setOwn(owner, path.at(-1) as string, await this.value(rule, path, true));
      return true;
    }
    return false;
  }

  private async once(rule: Rule, path: Path, isNeeded: boolean): Promise<unknown> {
    const { onDict } = rule;
    if (path.length > MAX_DEPTH)
      throw new Failure(`no file can be complete: ${nameOf(path.slice(0, 3))} requires itself without end`);
    const alternatives = rule.alternatives ?? (onDict?.fields.length ? undefined : onDict?.self?.alternatives);
    if (alternatives?.some(hasParts)) return this.alternative(rule, alternatives, path, isNeeded);
    if (rule.kinds === LIST || itemRuleOf(rule)) return this.list(rule, path, isNeeded);
    if (!onDict || !hasParts(rule)) return this.scalar(rule, path, isNeeded);
    // A block with a default, as a section has, is there whatever the answer would be.
    const mayBeAbsent = !isDict(rule.default) && onDict.fields.some((field) => field.rule.required);
    const mustAsk = this.entered.includes(onDict) || mayBeAbsent;
    if (!isNeeded && mustAsk && !(await this.prompter.confirm(`set ${nameOf(path)}?`))) return undefined;
    const dict = await this.dict(rule, onDict, path);
    return isNeeded || mustAsk || Object.values(dict).some((part) => part !== undefined) ? dict : undefined;
  }

  private async scalar(rule: Rule, path: Path, isNeeded: boolean): Promise<unknown> {
    const rules = sameValueRules([rule]);
    const isHidden = isInSecret(this.root, path) || rules.some(isSecret) || holdsSecret(rule);
    const fallback = isHidden ? undefined : withUnits(rule, this.specSecrets.usable(rule, "default"));
    const facts = `${formatExpected(rule, this.specSecrets)}${isNeeded ? "" : "; optional"}${isHidden ? "; not shown" : ""}`;
    const question = visible(`${nameOf(path)} (${facts})${fallback === undefined ? "" : ` [${literal(fallback)}]`}:`);
    for (;;) {
      const answer = await this.prompter.ask(question, isHidden);
      if (answer === "") return copy(fallback);
      const read = readText(rules, answer);
      const problems: string[] = [];
      const value = readUnits(rules, read, (finding) => problems.push(textOf(finding.message)));
      if (losesDigits(answer, read)) problems.push("has more digits than can be kept exactly");
      const [problem = this.checker.whyUnwritable(value, path)] = problems.map((words) => `${nameOf(path)} ${words}`);
      if (problem === undefined) return value;
      this.prompter.say(`  ${visible(problem)}`);
    }
  }

  private async list(rule: Rule, path: Path, isNeeded: boolean): Promise<unknown> {
    const items = rule.onList?.rest ?? new Rule({}, rule.at);
    const list: unknown[] = [];
    const isBlock = hasParts(items);
    let goesOn = !isBlock || (isNeeded && !this.entered.includes(items.onDict as Block));
    goesOn ||= await this.prompter.confirm(`add an item to ${nameOf(path)}?`);
    while (goesOn) {
      const item = await this.value(items, [...path, list.length], isBlock);
      if (item !== undefined) list.push(item);
      goesOn = item !== undefined && (await this.prompter.confirm(`${nameOf(path)}: one more?`));
    }
    return list.length > 0 ? list : (copy(this.specSecrets.usable(rule, "default")) ?? (isNeeded ? [] : undefined));
  }

  private async dict(owner: Rule, block: Block, path: Path): Promise<Dict> {
    const dict: Dict = {};
    const given = this.specSecrets.usable(owner, "default");
    const ask = async (field: Field) => {
      const { key } = field;
      const inherited = isDict(given) ? getOwn(given, key) : undefined;
      const rule = ruleWith(field.rule, {
        default: mayConflict(block, field) ? undefined : (inherited ?? field.rule.default),
      });
      // A key that has a variable may be left to it.
      const isNeeded = rule.env.length === 0 && this.checker.requires(rule, dict, path);
      const issuesOf = (value: unknown) =>
        value === undefined ? [] : this.checker.issuesAt(block, dict, key, value, path);
      const value = await this.value(rule, [...path, key], isNeeded, issuesOf);
      if (value !== undefined) setOwn(dict, key, value);
    };
    this.entered.push(block);
    const fields = inGroups(block.fields, ({ rule }) => rule.group);
    for (const field of fields) if (!field.rule.deprecated || field.rule.required) await ask(field);
    const others = block.rest && block.fields.length === 0 ? await this.entries(block.rest, path) : [];
    this.entered.pop();
    // A key that was skipped keeps its place, in case it is asked for later.
    return dictOf([...fields.map(({ key }) => [key, getOwn(dict, key)] as const), ...others]);
  }

  private async entries(rule: Rule, path: Path): Promise<Map<string, unknown>> {
    const entries = new Map<string, unknown>();
    do {
      const key = await this.prompter.ask(`a key of ${nameOf(path)} (empty for none):`);
      if (key === "") break;
      entries.set(key, await this.value(rule, [...path, key], true));
    } while (await this.prompter.confirm(`${nameOf(path)}: one more?`));
    return entries;
  }

  private async alternative(rule: Rule, alternatives: Rule[], path: Path, isNeeded: boolean): Promise<unknown> {
    const words = (one: Rule) =>
      this.specSecrets.covers(one) ? formatExpected(one, this.specSecrets) : formatAlternative(rule, one);
    alternatives.forEach((one, at) => this.prompter.say(`  ${at + 1}) ${visible(words(one))}`));
    for (;;) {
      const answer = await this.prompter.ask(`${nameOf(path)}: which form${isNeeded ? "" : " (optional)"}?`);
      const chosen = alternatives[Number(answer) - 1];
      if (answer === "" || chosen)
        return chosen ? this.once(chosen, path, true) : copy(this.specSecrets.usable(rule, "default"));
      this.prompter.say(`  answer a number from 1 to ${alternatives.length}`);
    }
  }
}

/** Tells whether a value is asked for in several questions. */
function hasParts({ kinds, types, onDict }: Rule): boolean {
  const isDictAlone = kinds === DICT || (types.length === 0 && !onDict?.selfTyped) || onDict?.self?.kinds === DICT;
  return (
    kinds === LIST || (isDictAlone && onDict !== undefined && (onDict.fields.length > 0 || onDict.rest !== undefined))
  );
}

function nameOf(path: Path): string {
  return formatPath(path) || "the value";
}
