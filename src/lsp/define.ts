import type { Span } from "../formats/document.js";
import type { SpecPlace } from "../rules/rule.js";
import type { Catalog } from "../link/catalog.js";
import { wordAt } from "./cursor.js";
import { Scope } from "./scope.js";
import { placeNamedAt } from "./spec-names.js";
import type { Subject } from "./subject.js";

/** A stretch of a `.spec` file. */
export interface Definition extends Span {
  file: string;
}

/** The rule of the key at an offset, once for each alternative that may be meant; in a spec, what a name stands for. */
export function define(subject: Subject, offset: number): Definition[] {
  const cursor = wordAt(subject.text, subject.format, offset);
  const scope = cursor && new Scope(subject, cursor);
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
  if (source.file === undefined) return [];
  const place = source.document?.locate(path);
  const { line = 1, column = 1 } = place?.value ?? {};
  return [{ file: source.file.path, ...(place?.key ?? { line, column, endLine: line, endColumn: column }) }];
}
