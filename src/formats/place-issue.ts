import type { Issue } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Document, Place, Span } from "./document.js";

const ABOUT_THE_KEY = ["unknown", "deprecated", "conflict", "duplicate"];

/** Where in a file an issue points. */
export interface Placement {
  position: { line: number; column: number };
  span: Span;
  place: Place;
}

/**
 * Finds the text that an issue is about. That is a scalar itself; but for a list or dict, for a key that is wrong and
 * for a block that lacks a key, it is the key.
 */
export function placeIssue(
  issue: Issue,
  document: Pick<Document, "locate">,
  path: Readonly<Path> = issue.path,
  atKey = false,
): Placement {
  const place = document.locate(path);
  const { key, value } = place;
  const isElsewhere = key !== undefined && (value.line !== key.line || value.endLine !== key.line);
  const prefersKey = atKey || isElsewhere || place.depth < path.length || ABOUT_THE_KEY.includes(issue.code);
  const span = prefersKey && key ? key : value;
  return { position: { line: span.line, column: span.column }, span, place };
}
