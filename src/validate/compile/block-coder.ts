import { getKey } from "../../base/dict.js";
import type { Block, Part } from "../../rules/block.js";
import { converts } from "../../rules/rule.js";
import type { Coder } from "../../rules/step.js";

/** Collects what one generated function needs. Text from a spec gets into it only through `JSON.stringify` or `bind`. */
export class BlockCoder implements Coder {
  private readonly bound = new Map<unknown, string>();
  private readonly defined = new Map<string, string>();

  constructor(
    /** The block whose dict is `value` in the code. */
    private readonly block: Block | undefined,
    /** The code of a block below this one, if that is worth generating now. */
    readonly compileInner: (block: Block, part: Part) => unknown,
  ) {}

  readonly bind = (value: unknown): string => {
    if (!this.bound.has(value)) this.bound.set(value, `bound${this.bound.size}`);
    return this.bound.get(value) as string;
  };

  /** The name of a function that is written once, beside the main one. */
  define(code: string): string {
    if (!this.defined.has(code)) this.defined.set(code, `defined${this.defined.size}`);
    return this.defined.get(code) as string;
  }

  readonly matches: Coder["matches"] = ({ safeLength, regex }, text) =>
    `(${text}.length <= ${safeLength} && ${this.bind(regex)}.test(${text}))`;

  readonly sibling: Coder["sibling"] = ({ field }) =>
    field && this.block?.fields[field.index] === field && !converts(field.rule) && !field.rule.onScalar
      ? this.read("value", field.key)
      : undefined;

  /** Reads a key of a dict whose constructor is `Object`. */
  read(dict: string, key: string): string {
    const name = JSON.stringify(key);
    return key in Object.prototype ? `${this.bind(getKey)}(${dict}, ${name})` : `${dict}[${name}]`;
  }

  /** Makes the function of `walk`, `value` and `depth` that has this body. */
  compile(body: string): unknown {
    // Constants, unlike parameters, are folded into the optimised code.
    const constants = [...this.bound.values()].map((name, index) => `const ${name} = bound[${index}];`);
    for (const [code, name] of this.defined) constants.push(`const ${name} = ${code};`);
    const source = `"use strict"; ${constants.join(" ")}\nreturn function (walk, value, depth) {\n${body}\n};`;
    return new Function("bound", source)([...this.bound.keys()]);
  }
}
