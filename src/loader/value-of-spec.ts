// What the compiler infers from a spec literal. It mirrors the linker, and a test holds it to what `specdir types` writes.

/** What holds for a rule from further out. */
export interface Scope {
  /** The option `types`. */
  types: unknown;
  /** `loaded` is the value that a program gets. `given` is one that it may hand in, of which any key may be left out. */
  side: "loaded" | "given";
  /** Inside a secret, `values` do not become literals, which would show them in declaration files. */
  isSecret: boolean;
  /** The root says `"null": "remove"`, so that a key with a default can be absent too. */
  removesNull: boolean;
}

/** The scope of a whole spec. */
export interface ScopeOf<Spec, Types, Side extends Scope["side"]> {
  types: Types;
  side: Side;
  isSecret: false;
  removesNull: SettingsOf<Spec> extends { null: "remove" } ? true : false;
}

/** What the built-in types load as. */
export interface LoadedTypes {
  any: unknown;
  null: null;
  str: string;
  string: string;
  bool: boolean;
  boolean: boolean;
  int: number;
  integer: number;
  float: number;
  number: number;
  port: number;
  duration: number;
  bytes: number;
  path: string;
  file: string;
  dir: string;
  "path:exist": string;
  "file:exist": string;
  "dir:exist": string;
  date: string;
  datetime: string;
  url: string;
  hostname: string;
  email: string;
  ip: string;
  uuid: string;
}

/** What some of them take besides. */
interface OtherSpellings {
  duration: string;
  bytes: string;
}

/** The names of the two types that have members. */
export type ListName = "list" | "array";
export type DictName = "dict" | "object";

/** A result of `defineSpec`, as far as its types go. */
export interface Typed<Given = unknown, Loaded = unknown> {
  readonly "~standard": { readonly types?: { readonly input: Given; readonly output: Loaded } | undefined };
}

/** What a spec loads. */
export type Loaded<Spec, Types> = ValueOfSpec<Spec, ScopeOf<Spec, Types, "loaded">>;

/** What a spec takes as overrides. */
export type Given<Spec, Types> = ValueOfSpec<Spec, ScopeOf<Spec, Types, "given">>;

/** The value of a whole spec, or of the `keys` of a rule. */
type ValueOfSpec<Spec, In extends Scope> =
  Spec extends Typed<infer Input, infer Output>
    ? { given: Input; loaded: Output }[In["side"]]
    : true extends IsOpaque<Spec>
      ? { [key: string]: unknown }
      : SettingsOf<Spec> extends { self: infer Self }
        ? WithSelf<DictOf<Spec, RestOf<Spec>, In>, Self, Addition<Self, In>>
        : DictOf<Spec, RestOf<Spec>, In>;

/** The literal does not tell the keys or their types. */
type IsOpaque<Spec> = string extends keyof Spec
  ? true
  : SettingsOf<Spec> extends { defaults_from: string } | { scalars: "printed" }
    ? true
    : false;

/** The value of a rule, if its key is there. */
export type ValueOfRule<Rule, In extends Scope> = OfTypes<Rule, TypeNames<Rule>, Inside<Rule, In>>;

/** The names of a rule's types: those that it has, or those that its short form stands for. */
type TypeNames<Rule> = Rule extends NamesType
  ? WrittenNames<Rule>
  : Rule extends { keys: object }
    ? Rule extends { default: readonly unknown[] }
      ? "list"
      : "dict"
    : [ValuesOf<Rule>] extends [never]
      ? Rule extends { default: infer Default }
        ? NameOf<NonNullable<Default>>
        : "any"
      : NameOf<ValuesOf<Rule>>;

type NamesType = { type: string | readonly string[] } | { any_of: object } | { json_schema: object | boolean };

type WrittenNames<Rule> = Rule extends { type: infer Type extends string | readonly string[] }
  ? Type extends readonly (infer Name)[]
    ? Name
    : Type
  : "any";

type NameOf<Value> = Value extends string
  ? "str"
  : Value extends number
    ? "float"
    : Value extends boolean
      ? "bool"
      : Value extends null
        ? "null"
        : Value extends readonly unknown[]
          ? "list"
          : "dict";

type ValuesOf<Rule> = Rule extends { values: readonly (infer Value)[] } ? Value : never;

type SettingsOf<Spec> = Spec extends { __spec__: infer Settings } ? Settings : unknown;

type Inside<Rule, In extends Scope> = Rule extends { secret: true } ? Omit<In, "isSecret"> & { isSecret: true } : In;

/** A rule that need not have a type has no short form. */
type Addition<Rule, In extends Scope> = OfTypes<Rule, WrittenNames<Rule>, Inside<Rule, In>>;

/** Most rules have nothing that narrows their types, and a large spec compiles much faster for not looking. */
type OfTypes<Rule, Names, In extends Scope> = keyof Rule & ("values" | "any_of" | "nullable") extends never
  ? OfType<Rule, Names, In>
  : WithNull<Rule, WithValues<Rule, Names, WithAlternatives<Rule, OfType<Rule, Names, In>, In>, In>>;

type OfType<Rule, Name, In extends Scope> = Name extends keyof In["types"]
  ? OfRegistered<In["types"][Name], In>
  : Name extends ListName
    ? ListOf<ItemOf<Rule, In>, In>
    : Name extends DictName
      ? DictOfRule<Rule, In>
      : [Name, Rule] extends ["any", { keys: infer Keys extends object }]
        ? ValueOfSpec<Keys, In> | (DescribesList<Keys> extends true ? ListOf<ItemOf<Rule, In>, In> : never)
        : Name extends keyof LoadedTypes
          ? LoadedTypes[Name] | (In["side"] extends "given" ? OtherSpellings[Name & keyof OtherSpellings] : never)
          : unknown;

type OfRegistered<Type, In extends Scope> = Type extends { parse(value: never): infer Parsed }
  ? { given: unknown; loaded: Exclude<Parsed, undefined> }[In["side"]]
  : Type extends (value: unknown) => value is infer Tested
    ? Tested
    : unknown;

type WithNull<Rule, Value> = Rule extends { nullable: infer Nullable extends boolean }
  ? true extends Nullable
    ? Value | null
    : Exclude<Value, null>
  : Value;

type WithValues<Rule, Names, Value, In extends Scope> = [ValuesOf<Rule>] extends [never]
  ? Value
  : true extends Converts<Names, In> | (Rule extends { severity: "warning" } ? true : false) | In["isSecret"]
    ? Value
    : Both<Value, KindOf<ValuesOf<Rule>, In>>;

type Converts<Name, In extends Scope> = Name extends keyof In["types"]
  ? In["types"][Name] extends { parse: unknown }
    ? true
    : false
  : Name extends "duration" | "bytes"
    ? true
    : false;

/** Defaults may go into a list or dict, so that it is no longer the literal. */
type KindOf<Value, In extends Scope> = Value extends readonly unknown[]
  ? ListOf<unknown, In>
  : Value extends object
    ? Record<string, unknown>
    : Value;

type WithAlternatives<Rule, Value, In extends Scope> = Rule extends { any_of: readonly (infer Alternative)[] }
  ? Both<
      Value,
      | OfAlternative<Alternative, Rule extends { type: string | object } ? true : false, In>
      | (Rule extends { other_tags: "warning" | "allow" } ? { [key: string]: unknown } : never)
    >
  : Value;

type OfAlternative<Rule, IsAddition, In extends Scope> = Rule extends unknown
  ? IsAddition extends true
    ? Addition<Rule, In>
    : ValueOfRule<Rule, In>
  : never;

/** The values that are in both of two unions. */
type Both<First, Second> = unknown extends First ? Second : unknown extends Second ? First : Overlap<First, Second>;

type Overlap<First, Second> = First extends readonly unknown[]
  ? Second extends readonly unknown[]
    ? Narrower<First, Second, unknown[]>
    : never
  : First extends object
    ? Second extends readonly unknown[] | string | number | boolean | null
      ? never
      : Narrower<First, Second, Record<string, unknown>>
    : Second extends object
      ? never
      : First & Second;

type Narrower<First, Second, Any> =
  Any extends Required<First> ? Second : Any extends Required<Second> ? First : First & Second;

/** A `self` with a type lets the value be something other than a dict. */
type WithSelf<Own, Self, Value> = Self extends NamesType
  ? unknown extends Value
    ? Own | string | number | boolean | null | unknown[]
    : Both<Own, Value> | Extract<Value, readonly unknown[] | string | number | boolean | null>
  : Both<Own, Value>;

type ListOf<Item, In extends Scope> = In["side"] extends "given" ? readonly Item[] : Item[];

type ItemOf<Rule, In extends Scope> = Rule extends { items: infer Items extends object }
  ? ValueOfRule<Items, In>
  : Rule extends { keys: infer Keys }
    ? DescribesList<Keys> extends true
      ? ValueOfRule<RestOf<Keys>, In>
      : [keyof Keys] extends [never]
        ? unknown
        : ValueOfSpec<Keys, In>
    : unknown;

type DictOfRule<Rule, In extends Scope> = Rule extends { keys: infer Keys extends object }
  ? Rule extends { items: infer Items extends object; type: DictName }
    ? DictOf<Keys, Items, In>
    : Both<ValueOfSpec<Keys, In>, Record<string, unknown>>
  : Rule extends { items: infer Items extends object }
    ? { [key: string]: ValueOfRule<Items, In> }
    : { [key: string]: unknown };

type DescribesList<Spec> = [RestOf<Spec>, KeysOf<Spec>] extends [object, never] ? true : false;

type RestOf<Spec> = Spec extends { __any_item__: infer Rest } ? Rest : undefined;

type Reserved = "__spec__" | "__any_item__";

type KeysOf<Spec> = Exclude<keyof Spec, Reserved>;

type NameOfKey<Key> = Key extends Reserved ? never : Key extends `\\${string}${Reserved}` ? Unescaped<Key> : Key;

type Unescaped<Key> = Key extends `\\${infer Name}` ? Name : Key;

/** Spelling the members out makes an editor show them, and not the name of this type. */
type DictOf<Spec, Rest, In extends Scope> = Named<Spec, In> & Others<Spec, Rest, In> extends infer All
  ? { [Key in keyof All]: All[Key] }
  : never;

type Named<Spec, In extends Scope> = In["side"] extends "given"
  ? { -readonly [Key in keyof Spec as NameOfKey<Key>]?: Member<Spec, Spec[Key], In> | Unset<Spec[Key], In> }
  : {
      -readonly [Key in keyof Spec as IsThere<Spec[Key], In> extends true ? NameOfKey<Key> : never]: Member<
        Spec,
        Spec[Key],
        In
      >;
    } & {
      -readonly [Key in keyof Spec as IsThere<Spec[Key], In> extends true ? never : NameOfKey<Key>]?: Member<
        Spec,
        Spec[Key],
        In
      >;
    };

type IsThere<Rule, In extends Scope> = Rule extends { required: true }
  ? true
  : In["removesNull"] extends true
    ? false
    : HasDefault<Rule>;

type HasDefault<Rule> = Rule extends { default: NonNullable<unknown> }
  ? true
  : Rule extends NamesType
    ? false
    : Rule extends { keys: object }
      ? true
      : false;

/** `null` removes a key, unless the key must be there. */
type Unset<Rule, In extends Scope> = true extends IsThere<Rule, In> | (Rule extends { nullable: false } ? true : false)
  ? undefined
  : undefined | null;

/** This is a conditional type, since an editor would show a union by this name, with the whole spec. */
type Member<Spec, Rule, In extends Scope> =
  SettingsOf<Spec> extends { nullable: true }
    ? ValueOfRule<Rule, In> | (Rule extends { nullable: false } ? never : null)
    : ValueOfRule<Rule, In>;

type Others<Spec, Rest, In extends Scope, Settings = SettingsOf<Spec>> = Rest extends object
  ? Settings extends { ignore: string }
    ? Record<string, unknown>
    : // TypeScript wants the named keys to fit the index signature too.
      { [key: string]: Member<Spec, Rest, In> | Named<Spec, In>[keyof Named<Spec, In>] }
  : Settings extends { unknown: "warning" | "allow" }
    ? Record<string, unknown>
    : [KeysOf<Spec>] extends [never]
      ? Settings extends { unknown: "error" }
        ? Ignored<Settings, { [key: string]: never }>
        : Record<string, unknown>
      : Ignored<Settings, unknown>;

type Ignored<Settings, None> = Settings extends { ignore: infer Pattern }
  ? Pattern extends `^${infer Prefix}`
    ? Prefix extends `${string}${"\\" | "." | "[" | "(" | "|" | "*" | "+" | "?" | "{" | "$"}${string}`
      ? Record<string, unknown>
      : Record<`${Prefix}${string}`, unknown>
    : Record<string, unknown>
  : None;
