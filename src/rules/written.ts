// Generated from specs/specker*.spec by `npm run generate`.

/**
 * Settings
 *
 * What `__spec__` can say about a block.
 */
export interface Settings {
  /** The heading of the block in the docs */
  title?: string;
  /** What the block is for, as inline Markdown */
  comment?: string;
  /** Globs of the files that this spec checks, from the parent of the spec directory */
  files?: string[] | string;
  /** Files that `check` lays under each of `files`, so that an override file is checked as it will be loaded */
  base?: string[] | string;
  /** The format of this spec's files, where their names do not tell it or tell the wrong one */
  file_format?: "json" | "jsonc" | "yaml" | "toml" | "env" | "ini" | "jsonl" | "csv" | "tsv";
  /** The encoding of this spec's files that have no BOM, such as `windows-1252` */
  encoding?: string;
  /** The YAML version of this spec's files; `1.1` reads values as Helm does. Without it they are 1.2, and a number such as `0644` is an error */
  yaml?: "1.1" | "1.2";
  /** What a tag of another program, such as `!Ref` or `!ENV`, is. With `checked`, its value is checked as if it had no tag. With `unchecked`, it passes */
  yaml_tags?: "error" | "checked" | "unchecked";
  /** What a `#` that touches a word is, in a value of `.env` or INI without quotes. With `comment`, it starts a comment, as in Node and dotenv. With `text`, `a#b` and `colour = #336699` are values. `warn` is the same as `error` */
  hash?: "error" | "comment" | "text" | "warn";
  /** The files that `load`, `show` and `run` read when they are given none, from the parent of the spec directory. A final `?` makes one optional */
  layers?: string[];
  /** `true` fills placeholders such as `${NAME:-fallback}` in files and defaults, and `false` keeps them as text. Left out, one in a `.env` value or a secret is an error */
  expand?: boolean;
  /** With `absent`, an empty variable, `.env` value or INI value sets nothing. An empty secret never does */
  empty?: "value" | "absent";
  /** With `remove`, `null` removes a key and its default, as in Helm, in every block of the configuration */
  null?: "value" | "remove";
  /** With `printed`, the values are for templates, as in Helm. In every rule of the spec that has no constraint, a number or a bool passes for a `str` unless printing changes it, and `"3"` or `25%` for a number. `--fix` then changes no value */
  scalars?: "typed" | "printed";
  /** A file whose keys, types, defaults and comments are the spec's, from the parent of the spec directory. It is the lowest layer, and the rules beside this setting patch it */
  defaults_from?: string;
  /** Specs whose rules and settings come first. A rule of the same key patches theirs, at any depth. `title`, `comment`, `files`, `base` and `layers` are not inherited */
  extends?: string[] | string;
  /** What a key that no rule names is. A spec with no rules, no `unknown` and no `self` accepts anything */
  unknown?: "error" | "warning" | "allow";
  /** A regular expression of unnamed keys that pass unchecked */
  ignore?: string;
  /** What this block's rules do with `null` when they do not say and their type lacks it */
  nullable?: boolean;
  /** Lets environment variables set any key: `db.timeoutMs` is `SHOP_DB__TIMEOUT_MS` */
  env_prefix?: string;
  /** With `exact`, variables are spelt as the keys are, as in `database__useNullAsDefault` */
  env_case?: "upper" | "exact";
  /** A rule for the block as a whole, such as `{ "check": "grid" }`. With a `type`, `any_of` or `json_schema` here the value need not be a dict, and the rules of the keys apply only if it is one */
  self?: WrittenRule;
  [key: `x-${string}`]: unknown;
}

/**
 * Rule
 *
 * What one value must be. Keys that start with `x-` are your own: templates get them, and nothing else reads them.
 */
export interface WrittenRule {
  /** A type, or a list of types of which one must fit. Needed unless `values`, `default`, `keys`, `any_of`, `json_schema` or `use` tells it, or the rule patches an inherited one */
  type?: string[] | string;
  /** The key must be there. A default does not excuse it */
  required?: boolean;
  /** A fresh copy goes in when an optional key is absent, and is then checked like any value, so `{}` pulls in nested defaults. In `load` a block's default is the lowest layer; `validate` and `compare` never merge it into a given value. `null` means none */
  default?: unknown;
  /** What the key is for, as inline Markdown. Shown in the docs, the types and the example file */
  comment?: string;
  /** The topic under whose heading the key stands in the docs and the example file */
  group?: string;
  /** A value to show in the docs and the example file */
  example?: unknown;
  /** The allowed values, compared whole and deeply. An empty list allows all */
  values?: unknown[];
  /** A regular expression, searched for in the text. Under the type `any`, what is not text fails */
  format?: string;
  /** The spec that checks this value. On a `list` rule, a spec whose only rule is `__any_item__` describes the list, and any other describes each item */
  spec_chain?: string;
  /** A spec written in place, instead of a chain. Without `type` it is a section: a dict that is always there */
  keys?: { [key: string]: unknown };
  /** The rule of each item of a list, or of each value of a dict that no other rule names */
  items?: WrittenRule;
  /** A regular expression for each key of a dict that no rule names */
  key_format?: string;
  /** Start from that spec's rule of that key. Keys written here win */
  use?: string;
  /** Rules of which one must hold. The first that holds fills the defaults */
  any_of?: WrittenRule[];
  /** Beside `any_of`: the key whose `values` choose the alternative of a dict */
  tag?: string;
  /** Beside `any_of`: what a dict is whose tag no alternative has. With `warning` and `allow` it passes unchecked */
  other_tags?: "error" | "warning" | "allow";
  /** `true`: `null` is a value. `false`: it is an error. Left out: it is a value if the type has it (`null`, `any`); else it removes an optional key that has no default; else it is an error */
  nullable?: boolean;
  /** The least value: a number, a date, an amount such as `"5m"` or `"10MB"`, or `{"key": "sibling"}` */
  min?:
    | {
        /** The sibling, or the path from the root, whose value is the bound. An absent or ill-typed one sets none */
        key: string;
      }
    | string
    | number;
  /** The greatest value, written as for `min` */
  max?:
    | {
        /** The sibling, or the path from the root, whose value is the bound. An absent or ill-typed one sets none */
        key: string;
      }
    | string
    | number;
  /** The value must be greater than this, written as for `min` */
  exclusive_min?:
    | {
        /** The sibling, or the path from the root, whose value is the bound. An absent or ill-typed one sets none */
        key: string;
      }
    | string
    | number;
  /** The value must be less than this, written as for `min` */
  exclusive_max?:
    | {
        /** The sibling, or the path from the root, whose value is the bound. An absent or ill-typed one sets none */
        key: string;
      }
    | string
    | number;
  /** The value is a whole multiple of this number or amount, exactly as decimals are written */
  multiple_of?: string | number;
  /** What a `duration` without a unit means in a file, variable or flag, where it is otherwise an error. The loaded value, and a number in a spec or in code, is still milliseconds */
  unit?: "ns" | "us" | "ms" | "s" | "m" | "h" | "d" | "w";
  /** The fewest code points of a text, items of a list or keys of a dict */
  min_length?: number;
  /** The most code points of a text, items of a list or keys of a dict */
  max_length?: number;
  /** `true`: no two items of a list are equal. A key name: no two items share its value. In the `self` of a record's spec, it is about the records of a file */
  unique?: string | boolean;
  /** As `required`, when each of these siblings, or paths from the root such as `/stage`, has the given value, or one of the listed values, after its default */
  required_if?: { [key: string]: unknown };
  /** Siblings, or paths from the root, that may not be given together with this key. Defaults do not count */
  conflicts?: string[] | string;
  /** The name of a function that the program registered. It runs once all else holds */
  check?: string;
  /** A JSON Schema that must hold too, for what the other keys cannot say. It sees the value as written and fills nothing. It is a whole document, 2020-12 unless its `$schema` names a draft from 04 on. A `$ref` to `spec:NAME#/pointer` leads into the `json_schema` of that spec's `self` */
  json_schema?: boolean | { [key: string]: unknown };
  /** With `warning`, a broken constraint, `values` or `format` only warns. Type and presence stay errors */
  severity?: "error" | "warning";
  /** Added to each of this rule's issues as its hint */
  hint?: string;
  /** `true`, or a text that says what to do instead. Giving the key warns */
  deprecated?: string | boolean;
  /** Earlier names, or earlier paths from the root such as `/db/pool`. One that is given warns, and its value moves to this key. Giving both is a conflict */
  renamed_from?: string[] | string;
  /** Keeps the value, and all inside it, out of every issue and every generated file */
  secret?: boolean;
  /** The environment variable that sets this key, or a list of which the first that is set wins. For a secret, `NAME_FILE` may name a file that holds it */
  env?: string[] | string;
  /** A flag that sets this key, without its dashes. The key's path is a flag too */
  arg?: string;
  [key: `x-${string}`]: unknown;
}
