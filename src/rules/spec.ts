/** A bound of `min` and its relatives: a number, a date, an amount in units, or the value of another key. */
export type Bound = number | string | { key: string };

/** A rule as it stands in a spec. SPECFILES.md describes each key. */
export interface WrittenRule {
  type?: string | string[];
  required?: boolean;
  default?: unknown;
  comment?: string;
  group?: string;
  example?: unknown;
  values?: unknown[];
  format?: string;
  spec_chain?: string;
  keys?: Spec;
  items?: WrittenRule;
  key_format?: string;
  use?: string;
  any_of?: WrittenRule[];
  tag?: string;
  other_tags?: "error" | "warning" | "allow";
  nullable?: boolean;
  min?: Bound;
  max?: Bound;
  exclusive_min?: Bound;
  exclusive_max?: Bound;
  multiple_of?: number | string;
  unit?: "ns" | "us" | "ms" | "s" | "m" | "h" | "d" | "w";
  min_length?: number;
  max_length?: number;
  unique?: boolean | string;
  required_if?: Record<string, unknown>;
  conflicts?: string | string[];
  check?: string;
  json_schema?: boolean | Record<string, unknown>;
  severity?: "error" | "warning";
  hint?: string;
  deprecated?: boolean | string;
  renamed_from?: string | string[];
  secret?: boolean;
  env?: string | string[];
  arg?: string;
  [own: `x-${string}`]: unknown;
}

/** What `__spec__` says about a block. */
export interface Settings {
  title?: string;
  comment?: string;
  files?: string | string[];
  base?: string | string[];
  file_format?: "json" | "jsonc" | "yaml" | "toml" | "env" | "ini" | "jsonl" | "csv" | "tsv";
  encoding?: string;
  yaml?: "1.1" | "1.2";
  yaml_tags?: "error" | "checked" | "unchecked";
  hash?: "error" | "warn" | "comment" | "text";
  /** Set for `--schema`: the files are another program's, and this is what it takes in JSON. */
  "x-foreign"?: { comments?: boolean; trailingCommas?: boolean };
  layers?: string[];
  expand?: boolean;
  empty?: "value" | "absent";
  null?: "value" | "remove";
  scalars?: "typed" | "printed";
  defaults_from?: string;
  extends?: string | string[];
  unknown?: "error" | "warning" | "allow";
  ignore?: string;
  nullable?: boolean;
  env_prefix?: string;
  env_case?: "upper" | "exact";
  self?: WrittenRule;
  [own: `x-${string}`]: unknown;
}

/** What a `.spec` file holds: each key of one block with its rule. It is checked when it is first used. */
export type Spec = Record<string, unknown>;

export const SETTINGS = "__spec__";
export const ANY_ITEM = "__any_item__";

const RESERVED = /^\\*(?:__spec__|__any_item__)$/;

/** How a spec spells a key of the configuration: a reserved name gets a backslash. */
export function escapeKey(key: string): string {
  return RESERVED.test(key) ? `\\${key}` : key;
}

/** The key of the configuration that a spec means by a name that is not reserved. */
export function unescapeKey(name: string): string {
  return name.startsWith("\\") && RESERVED.test(name) ? name.slice(1) : name;
}

/** Reads a rule key or setting that takes one name or a list of them. */
export function listOf<Item>(written: Item | Item[] | undefined): Item[] {
  return written === undefined ? [] : Array.isArray(written) ? written : [written];
}
