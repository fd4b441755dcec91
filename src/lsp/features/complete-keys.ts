import type { Path } from "../../base/path.js";
import { definitionOf, type DocumentFormat, holdsVariables } from "../../formats/formats.js";
import { writeDocument } from "../../formats/write-document.js";
import { quotedText } from "../../formats/write/members.js";
import { DICT, LIST, NULL, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Cursor } from "../outline/cursor.js";
import {
  byUrgency,
  type Completion,
  isThere,
  type OfferedKey,
  offeredKeys,
  presentKey,
  publicDefault,
  variablesIn,
} from "./offered-keys.js";
import type { CursorScope } from "./scope.js";

type Writing = Pick<Completion, "before" | "selected" | "after">;

const PAIRS: Record<number, string> = { [DICT]: "{}", [LIST]: "[]", [TEXT]: '""' };

// A table that is there may hold one that is not. A spec that contains itself would go on without end.
const MAX_TABLE_DEPTH = 4;

/** The keys that may be added to the dict at a path, each with the start of its value. */
export function completeKeys(scope: CursorScope, path: Path): Completion[] {
  const keys = holdsVariables(scope.cursor.format) ? variablesIn(scope) : offeredKeys(scope, path);
  const absent = keys.filter((key) => !isThere(scope, key));
  return present(scope, absent, (key) => writeEntry(scope, key));
}

/** The tables or sections that may be named between the brackets of a header. */
export function completeHeaders(scope: CursorScope, path: Path): Completion[] {
  const { text, end, layout, role } = scope.cursor;
  const isList = role === "list header";
  const isClosed = /^[ \t]*[.\]]/.test(text.slice(end, end + 80));
  const closer = isList ? "]]" : "]";
  const takesTables = ({ onList, kinds }: Rule) => kinds & LIST && onList?.rest?.onDict;

  const below = (parent: Path, depth: number): OfferedKey[] =>
    offeredKeys(scope, parent).flatMap((key) => {
      const isDict = key.rules.some(({ onDict }) => onDict);
      const isGiven = isThere(scope, key);
      const fits = isList ? key.rules.some(takesTables) : isDict && !isGiven;
      const own = fits ? [{ ...key, label: key.path.slice(path.length).join(".") }] : [];
      const goesOn = isDict && (isGiven || isList) && layout === "tables" && depth < MAX_TABLE_DEPTH;
      return goesOn ? [...own, ...below(key.path, depth + 1)] : own;
    });
  return present(scope, below(path, 1), (key) => {
    const name = headerOf(scope, key.path.slice(path.length));
    return { before: isClosed ? name : name + closer };
  });
}

function present(
  scope: CursorScope,
  keys: OfferedKey[],
  write: (key: OfferedKey) => Writing | undefined,
): Completion[] {
  return byUrgency(scope, keys).flatMap((key) => {
    const writing = write(key);
    return writing ? { ...presentKey(scope, key), ...writing } : [];
  });
}

function writeEntry(scope: CursorScope, { label, path, rules }: OfferedKey): Writing | undefined {
  const { text, end, format, layout, isInline } = scope.cursor;
  const key = spellKey(label, format);
  if (key === undefined) return undefined;
  const rest = text.slice(end);
  const hasValue = /^[ \t]*[:=]/.test(rest) || (layout === "tables" && rest.startsWith("."));
  if (hasValue) return { before: key };

  const kinds = kindsOf(rules);
  const mayBeHeader = layout === "tables" || (layout === "sections" && path.length === 1);
  if (kinds === DICT && mayBeHeader && !isInline) {
    if (endsTable(scope.cursor)) return { before: `[${headerOf(scope, path)}]\n` };
    if (layout === "sections") return undefined;
  }
  const isBlock = layout === "indentation" && !isInline;
  if (isBlock && kinds === DICT) return { before: `${key}:\n  ` };
  if (isBlock && kinds === LIST) return { before: `${key}:\n  - ` };

  const { separator, untyped } = definitionOf(format);
  const before = key + separator;
  const fallback = publicDefault(scope, path, rules);
  const selected = typeof fallback === "object" || fallback === undefined ? undefined : spellValue(fallback, format);
  if (selected !== undefined) return { before, selected };
  if (isBlock || untyped) return { before };
  const pair = kinds === TEXT && layout === "indentation" ? "" : (PAIRS[kinds] ?? "");
  return { before: before + pair.charAt(0), after: pair.charAt(1) };
}

/** A header anywhere else would take over the keys below it. */
function endsTable({ text, start, end }: Cursor): boolean {
  const [restOfTable = ""] = text.slice(end).split(/^[ \t]*\[/m, 1);
  return !/^[ \t]*[^\s#;]/m.test(restOfTable) && text[start - 1] !== ".";
}

function headerOf({ cursor: { format, layout } }: CursorScope, path: Path): string {
  const keys = path.filter((step) => typeof step === "string");
  return keys.map((key) => (layout === "tables" ? spellKey(key, format) : key)).join(".");
}

/** The sorts of value that some rules take, apart from `null`. */
function kindsOf(rules: readonly Rule[]): number {
  const typed = rules.filter(({ types, alternatives }) => types.length > 0 && !alternatives);
  return typed.reduce((kinds, rule) => kinds | rule.kinds, 0) & ~NULL;
}

/** A key as the format's writer spells it; `undefined` if the format cannot hold it. */
function spellKey(key: string, format: DocumentFormat): string | undefined {
  const { layout, separator } = definitionOf(format);
  if (layout === "brackets") return quotedText(key);
  return oneLine({ [key]: 0 }, format)?.slice(0, -`${separator}0`.length);
}

/** A value on one line, as the format's writer spells it; `undefined` if the format cannot hold it. */
export function spellValue(value: unknown, format: DocumentFormat): string | undefined {
  const { layout, separator } = definitionOf(format);
  const hasMembers = typeof value === "object" && value !== null;
  if (layout === "brackets" || (layout === "indentation" && hasMembers)) return JSON.stringify(value);
  // Inside a list beside a scalar, a TOML table is written in place.
  if (layout === "tables") return oneLine({ v: [value, 0] }, format)?.slice("v = [".length, -", 0]".length);
  return oneLine({ v: value }, format)?.slice(`v${separator}`.length);
}

function oneLine(dict: object, format: DocumentFormat): string | undefined {
  try {
    const text = writeDocument(dict, format).slice(0, -1);
    return text.includes("\n") ? undefined : text;
  } catch {
    return undefined;
  }
}
