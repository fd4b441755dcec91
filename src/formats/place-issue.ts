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
 * Finds the text that an issue or a finding is about. For a scalar that is the value. For a list or dict, a wrong key
 * and a block that lacks a key, it is the key; if that block has no key of its own, it is only its start.
 */
export function placeIssue(
  issue: Pick<Finding, "code" | "path" | "isAboutKey">,
  document: Pick<Document, "locate"> & Partial<Pick<Document, "lineText">>,
  path: Readonly<Path> = issue.path ?? [],
  atKey = issue.isAboutKey ?? false,
): Placement {
  const place = document.locate(path);
  const { key, value } = place;
  const isElsewhere = key !== undefined && (value.line !== key.line || value.endLine !== key.line);
  const prefersKey = atKey || isElsewhere || place.depth < path.length || ABOUT_THE_KEY.includes(issue.code);
  const lacksMember = issue.code === "missing" && value.endLine > value.line;
  const span = prefersKey && key ? key : lacksMember ? headOf(value, document.lineText?.(value.line)) : value;
  const { line, column, endLine, endColumn } = span;
  return { position: { line, column, endLine, endColumn }, span, place };
}

/** The opening brace of a block, or else its first line. A streamed block has no lines to ask for, and is JSON. */
function headOf(block: Span, line: string | undefined): Span {
  const isBrace = line === undefined || line[block.column - 1] === "{";
  const endColumn = isBrace ? block.column + 1 : Math.max(block.column, line.trimEnd().length + 1);
  return { ...block, endLine: block.line, endColumn };
}
