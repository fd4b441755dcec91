import type { Path } from "../../base/path.js";
import type { DocumentFormat } from "../../formats/document.js";
import { writeDocument } from "../../formats/write-document.js";
import { quotedText } from "../../formats/write/literals.js";
import { DICT, LIST, NULL, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Scope } from "./scope.js";
import {
  byUrgency,
  type Completion,
  isThere,
  keysOf,
  type OfferedKey,
  presentKey,
  publicDefault,
  variablesIn,
} from "./offered-keys.js";

type Writing = Pick<Completion, "before" | "selected" | "after">;

// A table that is there may hold one that is not. A spec that contains itself would go on without end.
const DEEPEST_TABLE = 4;

/** The keys that may be added to the dict at a path, each with the start of its value. */
export function completeKeys(scope: Scope, path: Path): Completion[] {
  const keys = scope.cursor.format === "env" ? variablesIn(scope) : keysOf(scope, path);
  const absent = keys.filter((key) => !isThere(scope, key));
  return present(scope, absent, (key) => writeEntry(scope, key));
}

/** The tables or sections that may be named between the brackets of a header. */
export function completeHeaders(scope: Scope, path: Path): Completion[] {
  const { text, end, format, role } = scope.cursor;
  const isList = role === "list header";
  const closer = /^[ \t]*[.\]]/.test(text.slice(end, end + 80)) ? "" : isList ? "]]" : "]";
  const below = (parent: Path, depth: number): OfferedKey[] =>
    keysOf(scope, parent).flatMap((key) => {
      const label = key.path.slice(path.length).join(".");
      const [isDict, isGiven] = [key.rules.some(({ onDict }) => onDict), isThere(scope, key)];
      const fits = isList
        ? key.rules.some(({ onList, kinds }) => kinds & LIST && onList?.rest?.onDict)
        : isDict && !isGiven;
      const goesOn = isDict && (isGiven || isList) && format === "toml" && depth < DEEPEST_TABLE;
      return [...(fits ? [{ ...key, label }] : []), ...(goesOn ? below(key.path, depth + 1) : [])];
    });
  return present(scope, below(path, 1), (key) => {
    const name = headerOf(scope, key.path.slice(path.length));
    return { before: name + closer };
  });
}

function present(scope: Scope, keys: OfferedKey[], write: (key: OfferedKey) => Writing | undefined): Completion[] {
  return byUrgency(scope, keys).flatMap((key) => {
    const writing = write(key);
    return writing ? { ...presentKey(scope, key), ...writing } : [];
  });
}

function writeEntry(scope: Scope, { label, path, rules }: OfferedKey): Writing | undefined {
  const { text, start, end, format, isInline } = scope.cursor;
  const key = spellKey(label, format);
  if (key === undefined) return undefined;
  const rest = text.slice(end);
  if (/^[ \t]*[:=]/.test(rest) || (format === "toml" && rest.startsWith("."))) return { before: key };

  const kinds = kindsOf(rules);
  const hasHeaders = format === "toml" || format === "ini";
  // A header would take over the keys below it.
  const endsTable = () => !/^[ \t]*[^\s#;]/m.test(rest.split(/^[ \t]*\[/m, 1)[0] ?? "") && text[start - 1] !== ".";
  if (kinds === DICT && hasHeaders && !isInline && (format === "toml" || path.length === 1)) {
    if (endsTable()) return { before: `[${headerOf(scope, path)}]\n` };
    if (format === "ini") return undefined;
  }

  const before = key + SEPARATORS[format];
  const isBlock = format === "yaml" && !isInline;
  if (isBlock && (kinds === DICT || kinds === LIST)) return { before: `${key}:\n  ${kinds === LIST ? "- " : ""}` };
  const fallback = publicDefault(scope, path, rules);
  const selected = typeof fallback === "object" || fallback === undefined ? undefined : spellValue(fallback, format);
  if (selected !== undefined) return { before, selected };
  if (isBlock || format === "env" || format === "ini") return { before };
  const pair = kinds === DICT ? "{}" : kinds === LIST ? "[]" : kinds === TEXT && format !== "yaml" ? '""' : "";
  return { before: before + pair.charAt(0), after: pair.charAt(1) };
}

function headerOf({ cursor: { format } }: Scope, path: Path): string {
  const keys = path.filter((step) => typeof step === "string");
  return keys.map((key) => (format === "toml" ? spellKey(key, format) : key)).join(".");
}

/** The sorts of value that some rules take, apart from `null`. */
function kindsOf(rules: readonly Rule[]): number {
  const typed = rules.filter(({ types, alternatives }) => types.length > 0 && !alternatives);
  return typed.reduce((kinds, rule) => kinds | rule.kinds, 0) & ~NULL;
}

/** What stands between a key and its value. */
export const SEPARATORS: Record<DocumentFormat, string> = {
  json: ": ",
  jsonc: ": ",
  yaml: ": ",
  toml: " = ",
  env: "=",
  ini: " = ",
};

/** A key as the format's writer spells it; `undefined` if the format cannot hold it. */
export function spellKey(key: string, format: DocumentFormat): string | undefined {
  if (format === "json" || format === "jsonc") return quotedText(key);
  return oneLine({ [key]: 0 }, format)?.slice(0, -`${SEPARATORS[format]}0`.length);
}

/** A value on one line, as the format's writer spells it; `undefined` if the format cannot hold it. */
export function spellValue(value: unknown, format: DocumentFormat): string | undefined {
  const hasMembers = typeof value === "object" && value !== null;
  if (format === "json" || format === "jsonc" || (format === "yaml" && hasMembers)) return JSON.stringify(value);
  // Inside a list beside a scalar, a TOML table is written in place.
  if (format === "toml") return oneLine({ v: [value, 0] }, format)?.slice("v = [".length, -", 0]".length);
  return oneLine({ v: value }, format)?.slice(`v${SEPARATORS[format]}`.length);
}

function oneLine(dict: object, format: DocumentFormat): string | undefined {
  try {
    const text = writeDocument(dict, format).slice(0, -1);
    return text.includes("\n") ? undefined : text;
  } catch {
    return undefined;
  }
}
