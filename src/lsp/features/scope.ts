import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { partAt, type Path } from "../../base/path.js";
import { variablesOf } from "../../config/variables/variables.js";
import type { Explanation } from "../../docs/explain.js";
import { holdsVariables } from "../../formats/formats.js";
import { conditionalRules } from "../../json-schema/describe/conditional-rules.js";
import { candidatesOf, meantAmong, tagsOf } from "../../rules/alternatives.js";
import { blocksOf, memberRules, sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { isInSecret } from "../../rules/secrets.js";
import { readText } from "../../validate/read-text.js";
import type { Subject } from "../check/subject.js";
import type { Cursor } from "../outline/cursor.js";
import { OutlineNode, pathOfNode } from "../outline/outline.js";

/** The document around a cursor, seen through its spec: which keys it has, and which rules are meant where. */
export class CursorScope {
  /** Of the cursor's member; `undefined` for a variable that sets no key. */
  readonly path: Path | undefined;
  private readonly top: OutlineNode;

  /** With `isTyping`, the value at the cursor chooses no alternative, since it is about to be replaced. */
  constructor(
    readonly subject: Subject,
    readonly cursor: Cursor,
    private readonly isTyping = false,
  ) {
    const { format, member, top } = cursor;
    this.top = holdsVariables(format) ? this.nest(top) : top;
    this.path =
      holdsVariables(format) && member !== top ? this.pathOfVariable(String(member.step)) : pathOfNode(member);
  }

  /** What the text has at a path. */
  memberAt(path: Readonly<Path>): OutlineNode | undefined {
    return path.reduce<OutlineNode | undefined>((member, step) => member?.children.get(step), this.top);
  }

  /** A path as the report has it, where a file of several documents is a list. */
  inReport(path: Readonly<Path>): Path {
    const { report, root } = this.subject;
    return report && report.root !== root ? [this.cursor.documentIndex, ...path] : [...path];
  }

  /** The dict that the layers of the stack have at a path together, without defaults. */
  stackedAt(path: Readonly<Path>): Dict {
    const { report } = this.subject;
    const value = partAt(report?.merged.value, this.inReport(path));
    return isDict(value) ? value : {};
  }

  /** The entry of the key at a path. */
  explain(path: Path): Explanation | undefined {
    return this.subject.explain(path, partAt(this.subject.report?.merged.value, this.inReport([])));
  }

  /** The rules of the value at a path, without the alternatives that the keys around it rule out. */
  rulesAt(path: Readonly<Path>): Rule[] {
    let rules = this.meant([this.subject.root], []);
    for (const [depth, step] of path.entries()) {
      const members = rules.flatMap(
        ({ onDict, onList }) =>
          (typeof step === "number" ? onList?.rest : (onDict?.named.get(step)?.rule ?? onDict?.rest)) ?? [],
      );
      if (members.length === 0) return [];
      rules = this.meant(members, path.slice(0, depth + 1));
    }
    return rules;
  }

  private meant(rules: Rule[], path: Path): Rule[] {
    const all = new Set(rules);
    for (const rule of all) {
      for (const { self } of blocksOf(rule)) if (self) all.add(self);
      if (rule.alternatives) for (const one of this.alternativesAt(rule, rule.alternatives, path)) all.add(one);
      for (const one of this.conditionalAt(rule, path)) all.add(one);
    }
    return [...all];
  }

  /** The rules that the conditions of a rule's JSON Schema add, given the keys that are there. */
  private conditionalAt(rule: Rule, path: Path): Rule[] {
    const conditional = conditionalRules(rule, isInSecret(this.subject.root, path));
    const dict = conditional.length > 0 ? this.dictAt(rule, path) : undefined;
    return conditional.filter(({ applies }) => applies(dict ?? {})).map((one) => one.rule);
  }

  /** By the tag, and then by the keys that are there. */
  private alternativesAt(rule: Rule, alternatives: Rule[], path: Path): Rule[] {
    const chosen = this.keyBeingChosen(path);
    const dict = this.dictAt(rule, path);
    if (dict === undefined || (chosen !== undefined && chosen === tagsOf(rule)[0])) return alternatives;
    const tagged = candidatesOf(rule, dict);
    return meantAmong(rule, tagged.length > 0 ? tagged : alternatives, dict, true);
  }

  /** The keys that are there at a path, with their values where those are known; `undefined` if there are none. */
  private dictAt(rule: Rule, path: Path): Dict | undefined {
    const given = new Map<string | number, unknown>(orderedEntries(this.stackedAt(path)));
    const rules = sameValueRules([rule]);
    for (const [step, child] of this.memberAt(path)?.children ?? []) {
      if (child.text !== undefined) given.set(step, readText(memberRules(rules, step), child.text));
      else if (!isDict(given.get(step))) given.set(step, undefined);
    }
    const chosen = this.keyBeingChosen(path);
    if (chosen !== undefined) given.set(chosen, undefined);
    if (given.size === 0 || given.has(0)) return undefined;
    return dictOf([...given].map(([key, value]) => [String(key), value]));
  }

  /** The key of the dict at a path whose value is being typed. */
  private keyBeingChosen(path: Path): string | number | undefined {
    const isChoosing = this.isTyping && this.cursor.role === "value" && this.path?.length === path.length + 1;
    return isChoosing ? this.path?.at(-1) : undefined;
  }

  private pathOfVariable(name: string): Path | undefined {
    return variablesOf(this.subject.root).targetsOf(name, true)[0]?.path;
  }

  /** The variables of a `.env` file, each at the path that it sets. */
  private nest(variables: OutlineNode): OutlineNode {
    const top = new OutlineNode();
    for (const [name, { text }] of variables.children) {
      const path = this.pathOfVariable(String(name));
      if (path) path.reduce((member, step) => member.child(step), top).text = text ?? "";
    }
    return top;
  }
}
