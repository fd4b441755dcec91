// What the compiler holds a spec literal to. Each part is compared with the type at its own path, so that an error is there.
import type { Settings, WrittenRule } from "../rules/spec.js";
import type { DictName, ListName, LoadedTypes, ScopeOf, Typed, ValueOfRule } from "./value-of-spec.js";

/** The type that a spec has if nothing is wrong with it. `Names` are those of the registered types. */
export type CheckedSpec<Spec, Names extends string> = {
  [Key in keyof Spec]: Key extends "__spec__" ? CheckedSettings<Spec[Key], Names> : CheckedRule<Spec[Key], Names>;
};

/** The keys that an editor offers, with their descriptions. */
type Offered<Known> = { [Key in keyof Known]?: unknown };

type CheckedSettings<Written, Names extends string> = unknown extends Written
  ? unknown
  : Offered<Settings> & {
      [Key in keyof Written]: Key extends "self"
        ? CheckedRule<Written[Key], Names>
        : Key extends "extends"
          ? `${NoNames}: spread the rules of a constant`
          : Key extends keyof Settings
            ? Argument<Settings[Key], Written[Key]>
            : `${Key & string} is not a setting`;
    };

type CheckedRule<Rule, Names extends string> = Rule extends object
  ? Offered<WrittenRule> & {
      [Key in keyof Rule]: Key extends PlainKey
        ? Argument<WrittenRule[Key], Rule[Key]>
        : Key extends "type"
          ? Argument<TypeName<Names> | TypeName<Names>[], Rule[Key]>
          : Key extends "default"
            ? Default<Rule, Rule[Key], Names>
            : Key extends keyof Nested<Rule, Names>
              ? Nested<Rule, Names>[Key]
              : `${Key & string} is not a rule key`;
    }
  : unknown extends Rule
    ? unknown
    : "a rule, such as { default: 1 }";

/** The rule keys whose arguments depend on nothing else in the spec. */
type PlainKey = Exclude<keyof WrittenRule, "type" | "default" | keyof Nested<unknown, never>>;

interface Nested<Rule, Names extends string> {
  values: readonly (("type" extends keyof Rule ? Taken<Omit<Rule, "values">, Names> : unknown) | null)[];
  keys: At<Rule, "keys"> extends Typed ? Typed : CheckedSpec<At<Rule, "keys">, Names> & object;
  items: CheckedRule<At<Rule, "items">, Names>;
  any_of: CheckedRules<At<Rule, "any_of">, Names>;
  spec_chain: `${NoNames}: give the other one as keys`;
  use: `${NoNames}: spread a constant`;
}

type CheckedRules<Rules, Names extends string> = Rules extends readonly unknown[]
  ? { [Index in keyof Rules]: CheckedRule<Rules[Index], Names> }
  : "a list of rules";

type At<Rule, Key> = Rule[Key & keyof Rule];

type NoNames = "a defined spec has no names to refer to";

type TypeName<Names> = keyof LoadedTypes | ListName | DictName | Names;

type Taken<Rule, Names extends string> = ValueOfRule<Rule, ScopeOf<unknown, Record<Names, unknown>, "given">>;

/** A placeholder is filled before the default is checked. */
type Default<Rule, Written, Names extends string> = Written extends null | undefined | `${string}\${${string}`
  ? Written
  : [Rule, Written] extends [{ type: "int" | "integer" | "port" }, number]
    ? `${Written & number}` extends `${string}.${string}`
      ? "an integer"
      : Taken<Rule, Names>
    : Taken<Rule, Names>;

/** A part that was written outside the call has lost its literal types, and is left to the check at run time. */
type Argument<Expected, Written> = string extends Written
  ? Widened<Expected>
  : string[] extends Written
    ? Widened<Expected>
    : Frozen<Expected>;

type Widened<Expected> = Expected extends string ? string : Expected extends string[] ? string[] : Expected;

type Frozen<Expected> = Expected extends (infer Item)[] ? readonly Item[] : Expected;
