import type { Finding } from "../base/finding.js";
import type { Path } from "../base/path.js";
import type { Document, Place, Span } from "./document.js";

const ABOUT_THE_KEY = ["unknown", "deprecated", "conflict", "duplicate"];

/** Where in a file an issue points. */
export interface Placement {
  /** The four numbers of `span` and nothing else, to be spread into an issue. */
  position: Span;
  span: Span;
  place: Place;
}

/**
 * Finds the text that an issue or a finding is about. That is a scalar itself; but for a list or dict, for a key that is wrong and
 * for a block that lacks a key, it is the key.
 */
export function placeIssue(
  issue: Pick<Finding, "code" | "path" | "isAboutKey">,
  document: Pick<Document, "locate">,
  path: Readonly<Path> = issue.path ?? [],
  atKey = issue.isAboutKey ?? false,
): Placement {
  const place = document.locate(path);
  const { key, value } = place;
  const isElsewhere = key !== undefined && (value.line !== key.line || value.endLine !== key.line);
  const prefersKey = atKey || isElsewhere || place.depth < path.length || ABOUT_THE_KEY.includes(issue.code);
  const span = prefersKey && key ? key : value;
  const { line, column, endLine, endColumn } = span;
  return { position: { line, column, endLine, endColumn }, span, place };
}
