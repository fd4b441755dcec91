import { basename } from "node:path";
import type { Path } from "../../base/path.js";
import type { Span } from "../../formats/document.js";
import type { Catalog } from "../../link/catalog.js";
import { specNameOf } from "../../node/find-spec-files.js";
import type { SpecPlace } from "../../rules/rule.js";
import { SETTINGS } from "../../rules/spec.js";
import { TYPE_NAMES } from "../../rules/types/find-type.js";
import { wordAt } from "../outline/cursor.js";
import type { Subject } from "../check/subject.js";
import { CursorScope } from "./scope.js";

/** A stretch of a `.spec` file, or of its defaults file. */
export interface Definition extends Span {
  file: string;
}

/** The rule of the key at an offset, once for each alternative that may be meant; in a spec, what a name stands for. */
export function define(subject: Subject, offset: number): Definition[] {
  const cursor = wordAt(subject.text, subject.format, offset);
  const scope = cursor && new CursorScope(subject, cursor);
  if (!scope?.path?.length) return [];
  if (subject.report === undefined) {
    const place = placeNamedAt(scope, scope.path);
    return place ? locate(subject.specs.catalog, place) : [];
  }
  const rules = scope.rulesAt(scope.path);
  const inner = new Set(rules.flatMap(({ alternatives = [], block }) => [...alternatives, block?.self]));
  return rules.filter((rule) => !inner.has(rule)).flatMap(({ at }) => locate(subject.specs.catalog, at));
}

function locate(catalog: Catalog, { spec, path }: SpecPlace): Definition[] {
  if (!catalog.has(spec)) return [];
  const source = catalog.source(spec);
  catalog.read(source);
  const span = source.spanInDefaults(path);
  const inDefaults = span && source.defaults ? [{ file: source.defaults.path, ...span }] : [];
  const place = source.document?.locate(path);
  // Where the key is in a defaults file, a rule in the spec is only a patch, and there may be none.
  if (source.file === undefined || (span && place?.depth !== path.length)) return inDefaults;
  const { line = 1, column = 1 } = place?.value ?? {};
  return [
    ...inDefaults,
    { file: source.file.path, ...(place?.key ?? { line, column, endLine: line, endColumn: column }) },
  ];
}

/** What the texts under some keys of a `.spec` file are the names of, by where the rule of that key stands. */
const NAMED = new Map<string, "type" | "check" | "spec" | "rule" | "sibling">([
  ["specker.rule#type", "type"],
  ["specker.rule#check", "check"],
  ["specker.rule#spec_chain", "spec"],
  ["specker.rule#use", "rule"],
  ["specker.rule#conflicts", "sibling"],
  ["specker.settings#extends", "spec"],
]);

/** The names that may stand at a path of a `.spec` file; none in any other file. */
export function namesFor(scope: CursorScope, path: Path): readonly string[] {
  const { catalog, origin } = scope.subject.specs;
  switch (sortAt(scope, path)) {
    case "type":
      return [...TYPE_NAMES, ...Object.keys(origin.registered.types ?? {})];
    case "check":
      return Object.keys(origin.registered.checks ?? {});
    case "spec":
      return catalog.names;
    case "rule":
      return catalog.names.flatMap((name) => ruleNames(catalog, name).map((key) => `${name}#${key}`));
    case "sibling": {
      const rule = path.slice(0, path.lastIndexOf("conflicts"));
      const keys = [...(scope.memberAt(rule.slice(0, -1))?.children.keys() ?? [])].map(String);
      return keys.filter((key) => key !== rule.at(-1) && key !== SETTINGS);
    }
    default:
      return [];
  }
}

/** The spec or rule that the text at a path of a `.spec` file names. */
function placeNamedAt(scope: CursorScope, path: Path): SpecPlace | undefined {
  const name = scope.memberAt(path)?.text ?? "";
  const own = specNameOf(basename(scope.subject.file));
  const split = name.indexOf("#");
  switch (sortAt(scope, path)) {
    case "spec":
      return { spec: name, path: [] };
    case "rule":
      return { spec: name.slice(0, split) || own, path: [name.slice(split + 1)] };
    case "sibling":
      return { spec: own, path: [...path.slice(0, path.lastIndexOf("conflicts") - 1), name] };
    default:
      return undefined;
  }
}

function sortAt(scope: CursorScope, path: Path) {
  if (scope.subject.report) return undefined;
  const at = scope.rulesAt(path)[0]?.at;
  return NAMED.get(`${at?.spec}#${at?.path[0]}`);
}

function ruleNames(catalog: Catalog, name: string): string[] {
  return Object.keys(catalog.read(catalog.source(name)).spec).filter((key) => key !== SETTINGS);
}
