import { type Dict, dictOf, isDict, isPlainDict, orderedEntries } from "../../base/dict.js";
import { escapeKey, SETTINGS, type WrittenRule } from "../../rules/spec.js";
import type { ConvictFormat } from "./formats.js";

/** What an import of a convict schema depends on. */
export interface ConvictOptions {
  /** What a value loads as under a rule, or `undefined` if it fails. */
  load(rule: WrittenRule, value: unknown): unknown;
  /** The environment in which the schema's module ran, which its defaults may have been taken from. */
  env: Readonly<Record<string, string | undefined>>;
}

/** The rule of a setting's format with the setting's default, and what about that did not carry over. */
export function carryDefault(
  { rule, coerce }: ConvictFormat,
  setting: Dict,
  { load, env }: ConvictOptions,
): [rule: WrittenRule, loss?: string] {
  const written = setting.default instanceof RegExp ? setting.default.source : setting.default;
  if (written === undefined) return [rule];
  const value = typeof written === "string" && coerce ? coerce(written) : written;
  const loaded = load(rule, value);
  if (written === null && (setting.nullable || loaded === null))
    return [rule, "is absent until it is set, and not null"];
  // A default that its format refuses is convict's way to say that a value is required.
  if (loaded === undefined && (written === null || written === "")) return [{ ...rule, required: true }];
  if (!isJson(value, 0)) return [rule, "has a default that JSON cannot hold, which is left out"];
  if (setting.sensitive === true && written !== "" && Object.values(env).includes(written as string))
    return [rule, "has a default that seems to come from the environment, which is left out"];
  if (loaded === undefined && rule.type === "url" && /^[\w.-]+(?::\d+)?(?:\/|$)/.test(String(value)))
    return [{ type: "str", default: value }, "has a default with no scheme://, so that its type is str, and not url"];
  if (loaded === undefined)
    return [{ ...rule, required: true }, "has a default that its format refuses, so that it is required"];
  if (rule.type === "duration" && typeof written === "string" && written !== String(value)) {
    if (load(rule, written) === value) return [{ ...rule, default: written }];
    return [
      { ...rule, default: value },
      "has a default that specdir would read otherwise, which is now in milliseconds",
    ];
  }
  if (!isDict(value) || Object.keys(value).length === 0) return [{ ...rule, default: value }];
  if (Object.values(value).includes(null))
    return [{ ...rule, default: value }, "loses its default when a file sets one key"];
  // Convict lays the keys of a file over those of a dict's default.
  const keys = orderedEntries(value).map(([key, part]) => [escapeKey(key), { type: "any", default: part }] as const);
  const merged = { ...rule, default: {}, keys: dictOf<unknown>([[SETTINGS, { unknown: "allow" }], ...keys]) };
  return setting.env ? [merged, "keeps the keys of its default that its variable does not set"] : [merged];
}

function isJson(value: unknown, depth: number): boolean {
  if (Array.isArray(value) || isPlainDict(value))
    return depth < 100 && Object.values(value).every((part) => isJson(part, depth + 1));
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}
