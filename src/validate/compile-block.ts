import { copyDict, getOwn, isPlainDict, setOwn } from "../base/dict.js";
import type { Block, Field } from "../rules/block.js";
import { DICT, LIST } from "../rules/kind.js";
import { converts, type Rule } from "../rules/rule.js";
import type { Coder } from "../rules/step.js";
import { probe } from "./probe.js";
import { isRevisiting } from "./revisits.js";
import { defaultLiteral } from "./default-literal.js";
import { formsOf, scalarTest, stepsTest } from "./rule-code.js";
import { putItem, visitBlock, visitItem } from "./visit-block.js";
import { checkGiven, put, visitField, visitOtherKey } from "./visit-dict.js";
import { checkLate } from "./visit-rule.js";
import type { Walk } from "./walk.js";

/**
 * Generated code for the members of a block. It hands each member that it cannot vouch for to the interpreter and
 * carries on. It returns `undefined`, having done nothing, if the whole value is a case for the interpreter.
 */
export type Compiled = (walk: Walk, value: unknown, depth: number) => unknown;

const MOST_FIELDS = 1000;
const MOST_NESTED = 20;
const MOST_COMPARED = 8;

/** Generates the code of a block, and of the blocks below it that are in use; `undefined` where that is forbidden. */
export function compileBlock(block: Block, isList: boolean, open: readonly Block[] = []): Compiled | undefined {
  try {
    // Asked first, so that no work is done in vain.
    new Function("");
    if (block.fields.length > MOST_FIELDS) throw new RangeError("too many keys");
  } catch {
    block.uses = -Infinity;
    return undefined;
  }
  const compiled = new BlockCode(block, isList, [...open, block]).compile();
  block[isList ? "compiledList" : "compiledDict"] = compiled;
  return compiled;
}

/** Writes one function. Text from a spec gets into it only through `JSON.stringify` or `bind`. */
class BlockCode implements Coder {
  private readonly bound = new Map<unknown, string>();

  constructor(
    private readonly block: Block,
    private readonly isList: boolean,
    private readonly open: readonly Block[],
  ) {}

  compile(): Compiled {
    const body = this.isList ? this.list() : this.dict();
    // Constants, unlike parameters, are folded into the optimised code.
    const constants = [...this.bound.values()].map((name, index) => `const ${name} = bound[${index}];`);
    const source = `"use strict"; ${constants.join(" ")}\nreturn function (walk, value, depth) {\n${body}\n};`;
    return new Function("bound", source)([...this.bound.keys()]) as Compiled;
  }

  readonly bind = (value: unknown): string => {
    if (!this.bound.has(value)) this.bound.set(value, `bound${this.bound.size}`);
    return this.bound.get(value) as string;
  };

  readonly matches: Coder["matches"] = ({ safeLength, regex }, text) =>
    `(${text}.length <= ${safeLength} && ${this.bind(regex)}.test(${text}))`;

  readonly sibling: Coder["sibling"] = ({ field }) =>
    field && !this.isList && this.block.fields[field.index] === field && !converts(field.rule) && !field.rule.onScalar
      ? `value${field.index}`
      : undefined;

  private list(): string {
    const { bind } = this;
    const rule = this.block.rest as Rule;
    const write = `result = ${bind(putItem)}(walk, value, result, index, checked);`;
    const interpret = `result = ${bind(visitItem)}(walk, ${bind(rule)}, value, result, index, depth);`;
    return `if (!Array.isArray(value) || depth >= walk.maxDepth || value.length > walk.maxItems) return;
      let result = value, checked, errors, excused, chosen;
      for (let index = 0; index < value.length; index++) {
        const item = value[index];
        ${this.member(rule, "item", "index", write, interpret)}
      }
      return result;`;
  }

  private dict(): string {
    const { block, bind } = this;
    const { fields } = block;
    const local = (field: Field) => `value${field.index}`;
    const takesOthers = block.rest !== undefined || block.unknown === "allow" || block.ignore !== undefined;
    const forInterpreter = [
      `Object.getPrototypeOf(value) !== ${bind(Object.prototype)}`,
      ...fields.flatMap(({ earlierNames }) => earlierNames.map((name) => `${this.read(name)} !== undefined`)),
    ];
    const conditions = block.conditional.map(
      (field) => `(${local(field)} === undefined || ${stepsTest(field.rule.given, local(field), this)})`,
    );
    const [enter, leave] = block.usesSiblings
      ? [
          "const { scope, scopeDepth } = walk; walk.scope = value; walk.scopeDepth = depth;",
          "walk.scope = scope; walk.scopeDepth = scopeDepth;",
        ]
      : ["", ""];
    // In this order V8 knows the shape of the value when it comes to the prototype. A count that does not come out
    // means a key that is not enumerable, or is `undefined`.
    return `if (typeof value !== "object" || value === null || depth >= walk.maxDepth) return;
      ${fields.map((field) => `const ${local(field)} = ${this.read(field.key)};`).join("\n")}
      if (${forInterpreter.join(" || ")}) return;
      let named = 0, others = false;
      ${fields.length === 0 && takesOthers ? "others = true;" : `for (const key in value) if (${this.isNamed()}) named++; else ${takesOthers ? "others = true" : "return"};`}
      ${fields.map((field) => `if (${local(field)} !== undefined) named--;`).join("\n")}
      if (named !== 0) return;
      let result = value, checked, errors, excused, chosen;
      ${enter}
      ${conditions.length === 0 ? "" : `if (!(${conditions.join(" && ")})) ${bind(checkGiven)}(walk, ${bind(block)}, value, depth);`}
      ${fields.map((field) => this.field(field, local(field))).join("\n")}
      ${takesOthers ? this.otherKeys() : ""}
      ${leave}
      return result;`;
  }

  /** Tests `key`. Most dicts have their keys in the order of the one before, which saves looking them up. */
  private isNamed(): string {
    const { fields, named } = this.block;
    if (fields.length <= MOST_COMPARED) return fields.map(({ key }) => `key === ${JSON.stringify(key)}`).join(" || ") || "false";
    const last = fields.map(({ key }) => key);
    const learn = (key: string, position: number) => {
      const isNamed = named.get(key)?.key === key;
      if (isNamed && position < last.length) last[position] = key;
      return isNamed;
    };
    return `key === ${this.bind(last)}[named] || ${this.bind(learn)}(key, named)`;
  }

  private read(key: string): string {
    const name = JSON.stringify(key);
    return key in Object.prototype ? `${this.bind(getOwn)}(value, ${name})` : `value[${name}]`;
  }

  private field(field: Field, local: string): string {
    const { bind } = this;
    const { rule, key } = field;
    const name = JSON.stringify(key);
    const store = (code: string) =>
      `if (result === value && walk.copies) result = ${bind(copyDict)}(value);
      ${key in Object.prototype ? `${bind(setOwn)}(result, ${name}, ${code});` : `result[${name}] = ${code};`}`;
    const interpret = `result = ${bind(visitField)}(walk, ${bind(field)}, value, result, ${local}, depth);`;
    const literal = rule.required ? undefined : defaultLiteral(rule);
    const mayLack = stepsTest(rule.absent, "undefined", this);
    const fits = literal?.height ? ` && depth + ${literal.height} < walk.maxDepth` : "";
    const absent = literal
      ? `if (walk.fills${fits} && ${mayLack}) { ${store(literal.code)} } else ${interpret}`
      : rule.required || rule.default !== undefined
        ? interpret
        : rule.absent.length === 0
          ? ""
          : `if (!(${mayLack})) ${interpret}`;
    return `if (${local} === undefined) { ${absent} } else ${this.member(rule, local, name, store("checked"), interpret)}`;
  }

  private otherKeys(): string {
    const { block, bind } = this;
    const { rest, keysRule, ignore } = block;
    const interpret = `result = ${bind(visitOtherKey)}(walk, ${bind(block)}, value, result, key, depth);`;
    const write = `result = ${bind(put)}(walk, value, result, key, checked);`;
    const pattern = keysRule?.keyFormat;
    const check = rest
      ? this.member(rest, "member", "key", write, interpret)
      : `if (typeof member === "object") ${interpret}`;
    const keyTest = pattern ? `if (!(${this.matches(pattern, "key")})) { ${interpret} } else ` : "";
    const names = block.fields.map(({ key }) => ` || key === ${JSON.stringify(key)}`);
    const isNamed = names.length > MOST_COMPARED ? ` || ${bind(block.named)}.has(key)` : names.join("");
    return `if (others) for (const key in value) {
      const member = value[key];
      if (${rest || pattern || ignore ? "member === undefined" : 'typeof member !== "object"'}${isNamed}) continue;
      ${ignore ? interpret : keyTest + check}
    }`;
  }

  /** The statement that checks one member. `write` stores `checked` in its place, and `interpret` is the last resort. */
  private member(rule: Rule, local: string, step: string, write: string, interpret: string): string {
    const { bind } = this;
    const late = (owner: Rule, value: string, isWhole: string) =>
      owner.late.length === 0 ? "" : `${bind(checkLate)}(walk, ${bind(owner)}, ${value}, depth + 1, ${isWhole});`;
    const branches: string[] = [];
    const scalar = scalarTest(rule, local, this);
    if (scalar !== undefined) {
      // `compare` lets `null` pass unchecked, so that no check may see it here.
      const checks = rule.late.length > 0;
      branches.push(
        `if (${checks ? `${local} !== null && ` : ""}${scalar}) { ${checks ? `walk.path[depth] = ${step};` : ""} ${late(rule, local, "true")} }`,
      );
    }
    for (const kind of [DICT, LIST]) {
      for (const { form, test } of formsOf(rule, kind, local, this)) {
        const count = form.late.length > 0 ? "errors = walk.errors, excused = walk.excused, " : "";
        const { guard, call } = this.container(kind === LIST ? form.onList : form.onDict, kind === LIST, local);
        branches.push(`if (${guard} && ${test} && (walk.path[depth] = ${step}, ${count}(checked = ${call}) !== undefined)) {
          if (checked !== ${local}) { ${write} }
          ${late(form, "checked", "errors === walk.errors && excused === walk.excused")}
        }`);
      }
    }
    return [...branches, `{ ${interpret} }`].join(" else ");
  }

  private container(block: Block | undefined, isList: boolean, local: string): { guard: string; call: string } {
    const { bind, open } = this;
    const guard = isList ? `Array.isArray(${local})` : `${bind(isPlainDict)}(${local})`;
    if (block === undefined) return { guard, call: `(${bind(probe)}(walk, ${local}, depth + 1), ${local})` };
    const isPlain = !block.self && !block.open && !block.missing && (!isList || block.describesList);
    const isWorthIt = block.uses > 0 && open.length < MOST_NESTED && !open.includes(block);
    const compiled =
      isPlain && (block[isList ? "compiledList" : "compiledDict"] ?? (isWorthIt && compileBlock(block, isList, open)));
    if (compiled) return { guard: "true", call: `${bind(compiled)}(walk, ${local}, depth + 1)` };
    const interpret = `${bind(visitBlock)}(walk, ${bind(block)}, ${local}, depth + 1)`;
    if (!isPlain) return { guard, call: interpret };
    // A block that leads back here, or that was not yet in use, may have its code by the time that this runs.
    const later = `${bind(block)}.${isList ? "compiledList" : "compiledDict"}`;
    const isReady = `${later} !== undefined && !${bind(isRevisiting)}(walk, depth + 1)`;
    return {
      guard: `typeof ${local} === "object"`,
      call: `(${isReady} ? ${later}(walk, ${local}, depth + 1) : ${guard} ? ${interpret} : undefined)`,
    };
  }
}
