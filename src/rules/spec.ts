export type { Settings, WrittenRule } from "./written.js";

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
