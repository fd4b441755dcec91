// What the compiler holds a spec literal to. Each part is compared with the type at its own path, so that an error is there.
import type { Settings, WrittenRule } from "../rules/spec.js";
import type { DictName, ListName, LoadedTypes, ScopeOf, Typed, TypeNames, ValueOfRule } from "./value-of-spec.js";

/** The type that a spec has if nothing is wrong with it. `Names` are those of the registered types. */
export type CheckedSpec<Spec, Names> = {
  [Key in keyof Spec]: unknown extends Spec[Key]
    ? unknown
    : Key extends "__spec__"
      ? CheckedSettings<Spec[Key], Names>
      : CheckedRule<Spec[Key], Names>;
};

type CheckedSettings<Written, Names> = {
  [Key in keyof (Settings & OwnKeys<Written>)]?: Key extends "self"
    ? CheckedRule<At<Written, Key>, Names>
    : Key extends "extends"
      ? "a defined spec has no names to refer to: spread the rules of a constant"
      : Key extends keyof Settings
        ? Argument<Settings[Key], At<Written, Key>>
        : `${Key & string} is not a setting`;
};

type CheckedRule<Rule, Names> = {
  [Key in keyof (WrittenRule & OwnKeys<Rule>)]?: Key extends keyof OwnChecks<Rule, Names>
    ? OwnChecks<Rule, Names>[Key] | Unset<At<Rule, Key>>
    : Key extends keyof WrittenRule
      ? Argument<WrittenRule[Key], At<Rule, Key>> | Unset<At<Rule, Key>>
      : `${Key & string} is not a rule key`;
};

/** The rule keys whose arguments depend on the rest of the spec. */
interface OwnChecks<Rule, Names> {
  type: Argument<TypeName<Names> | TypeName<Names>[], At<Rule, "type">>;
  default: Default<Rule, Names, At<Rule, "default">>;
  values: readonly (Taken<Omit<Rule, "values" | "default">, Names> | null)[];
  keys: At<Rule, "keys"> extends Typed ? Typed : CheckedSpec<At<Rule, "keys">, Names> & object;
  items: CheckedRule<At<Rule, "items">, Names>;
  any_of: CheckedRules<At<Rule, "any_of">, Names> & readonly unknown[];
  spec_chain: "a defined spec has no names to refer to: give the other one as keys";
  use: "a defined spec has no names to refer to: spread a constant";
}

type CheckedRules<Rules, Names> = { [Index in keyof Rules]: CheckedRule<Rules[Index], Names> };

type TypeName<Names> = keyof LoadedTypes | ListName | DictName | Names;

type Taken<Rule, Names> = ValueOfRule<Rule, ScopeOf<unknown, Record<Names & string, unknown>, "given">>;

/** A placeholder is filled before the default is checked. */
type Default<Rule, Names, Written> = [TypeNames<Rule>, Fraction<Written>] extends ["int" | "integer" | "port", true]
  ? "an integer"
  : Taken<Rule, Names> | Extract<Written, `${string}\${${string}`>;

type Fraction<Written> = [Written] extends [number]
  ? `${Written}` extends `${string}.${string}`
    ? true
    : false
  : false;

/** A part that was written outside the call has lost its literal types, and is left to the check at run time. */
type Argument<Expected, Written> = Expected extends (infer Item)[]
  ? readonly Argument<Item, Written extends readonly (infer One)[] ? One : never>[]
  : [Expected, string] extends [string, Written]
    ? string
    : Expected;

/** Any rule key or setting may be taken back. */
type Unset<Written> = Extract<Written, null | undefined>;

type OwnKeys<Written> = Written extends object ? Record<keyof Written, unknown> : unknown;

type At<Written, Key> = Key extends keyof Written ? Written[Key] : never;
