import type { Dict } from "../../base/dict.js";
import { kindOf, TEXT } from "../kind.js";
import { Refusal, type Step, type StepContext } from "../step.js";

/** What a name under `type` stands for: the step that a value meets first. */
export interface ValueType extends Step<string> {
  /** The usual name, where it has aliases. */
  readonly name: string;
  /** Follows "must be": `an integer`. */
  readonly noun: string;
  /** Every value of the kinds that it takes passes unchanged. */
  readonly takesAll: boolean;
  /** Values that pass, as a file would have them. The first is the one for a starter file. */
  readonly samples: readonly unknown[];
  /** The program registered it. */
  readonly registered?: boolean;
  /** Set if it also takes the scalars that a template prints alike: the kinds that these stand for. */
  readonly printedAs?: number;
  /** What must be on disk under that path. */
  readonly onDisk?: "path" | "file" | "dir";
  /** The JSON Schema `format` that accepts just the same texts. */
  readonly schemaFormat?: string;
  /** Reads the text of a variable or a cell as the value that a file would have; `undefined` if it spells none. */
  fromText(text: string): unknown;
  /** Writes a converted value in units. */
  format?(value: number): string;
  /** What to do about a value that it refused. */
  hint?(value: unknown): string | undefined;
  jsonSchema(): Dict | undefined;
}

/** What one file says about a type. Without `test` and `parse`, all values of the kinds that it takes pass. */
export type TypeDefinition = Omit<
  ValueType,
  "key" | "argument" | "stage" | "run" | "words" | "jsonSchema" | "takesAll"
> & {
  test?(value: never): boolean;
  /** Gives the loaded value, whose kinds are in `gives`; `undefined`, or a `Refusal`, if there is none. */
  parse?(value: never, context: StepContext): unknown;
  /** The values as a file has them; left out if JSON Schema cannot say them. */
  schema?: Dict;
};

/** The refusal of a type that has no more to say than that the value is none of its own. */
export const WRONG_TYPE = new Refusal([]);

/** Makes the step of a type. */
export function defineType({ test, parse, schema, ...definition }: TypeDefinition): ValueType {
  return {
    key: "type",
    argument: definition.name,
    stage: "type",
    sees: "written",
    takesAll: !test && !parse,
    run(value, context) {
      if (test && !test(value as never)) return WRONG_TYPE;
      const loaded = parse ? parse(value as never, context) : value;
      return parse && loaded === undefined ? WRONG_TYPE : loaded;
    },
    ...(test && !parse && { code: (value, { bind }) => `${bind(test)}(${value})` }),
    words: () => [definition.noun],
    jsonSchema: () => schema,
    ...definition,
  };
}

const NO_DISK = { folder: () => undefined } as StepContext;

/** What a type makes of a value outside a walk, without looking on disk: the loaded value, or a `Refusal`. */
export function loadAs(type: ValueType, value: unknown): unknown {
  return type.takes & kindOf(value) ? type.run(value, NO_DISK) : WRONG_TYPE;
}

/** Tells whether a value passes a type. */
export function accepts(type: ValueType, value: unknown): boolean {
  return !(loadAs(type, value) instanceof Refusal);
}

/**
 * A type of the texts that a pattern matches, and `second` too if there is one. Each must run in linear time, and have
 * no flags but `u`. It must have no lookaround either, which Go's validators refuse in an exported schema.
 */
export function textType(
  name: string,
  noun: string,
  sample: string,
  pattern: RegExp,
  longest = Infinity,
  second?: RegExp,
): ValueType {
  const test = (text: string) => text.length <= longest && pattern.test(text) && (second?.test(text) ?? true);
  return defineType({
    name,
    noun,
    takes: TEXT,
    samples: [sample],
    test,
    fromText: (text) => (test(text) ? text : undefined),
    schema: {
      type: "string",
      pattern: pattern.source,
      ...(longest < Infinity && { maxLength: longest }),
      ...(second && { allOf: [{ pattern: second.source }] }),
    },
  });
}

/** A pattern for a decimal number without a sign. */
export const AMOUNT = "(?:\\d+(?:\\.\\d+)?|\\.\\d+)";

/** Makes a pattern of small letters take capitals too. JSON Schema has no flag for that. */
export function inAnyCase(pattern: string): string {
  return pattern.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/** Multiplies a decimal text by a unit, so that `1.1` seconds are 1100 and not 1100.0000000000002. */
export function scale(amount: string, unit: number): number {
  const [whole, fraction = ""] = amount.split(/[.,]/);
  const product = Number(whole + fraction) * unit;
  return unit < 1 ? Number((product / 10 ** fraction.length).toPrecision(15)) : product / 10 ** fraction.length;
}
