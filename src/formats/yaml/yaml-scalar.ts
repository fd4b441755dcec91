import type { ScalarEvent } from "js-yaml";
import { syntaxFault, ParseError } from "../fault.js";
import type { Range, ScalarNode } from "../tree/node.js";
import { plainValue } from "./plain-value.js";

const PLAIN = 1;
const LITERAL_BLOCK = 4;

const FITS: Record<string, (value: unknown) => boolean> = {
  null: (value) => value === null,
  bool: (value) => typeof value === "boolean",
  int: (value) => typeof value === "bigint" || Number.isInteger(value),
  float: (value) => typeof value === "bigint" || typeof value === "number",
};

/** Tells whether a scalar is written without quotes and without `|` or `>`. */
export function isPlain(event: ScalarEvent): boolean {
  return event.style === PLAIN;
}

/** The node of a scalar whose characters are `content`; an empty one stands at `emptyAt`. */
export function yamlScalar(
  text: string,
  event: ScalarEvent,
  content: string,
  emptyAt: number,
  old: boolean,
): ScalarNode {
  const { start, end } = rangeOf(text, event, emptyAt);
  const bare = isPlain(event);
  const type = event.tagStart < 0 ? undefined : standardType(text.slice(event.tagStart, event.tagEnd));
  if (type === undefined) return { kind: "scalar", start, end, value: bare ? plainValue(content, old) : content, bare };
  const fits = FITS[type];
  const value = fits ? plainValue(content, old || type === "bool") : content;
  if (fits && !fits(value)) {
    throw new ParseError(
      syntaxFault(start, [`the value does not fit its tag !!${type}`, "change the value, or remove the tag"]),
    );
  }
  return { kind: "scalar", start, end, value, bare };
}

/** The type that a tag asks for. Any other tag is dropped. */
function standardType(tag: string): string | undefined {
  if (tag === "!") return "str";
  return /^(?:!!|!<tag:yaml\.org,2002:)(null|bool|int|float|str|binary|timestamp)>?$/.exec(tag)?.[1];
}

function rangeOf(text: string, event: ScalarEvent, emptyAt: number): Range {
  const { valueStart, valueEnd, style } = event;
  if (valueStart < 0) {
    const at = Math.max(emptyAt, event.anchorEnd, event.tagEnd);
    return { start: at, end: at };
  }
  if (style === PLAIN) return { start: valueStart, end: valueEnd };
  if (style < LITERAL_BLOCK) return { start: valueStart - 1, end: valueEnd + 1 };
  // A block scalar starts at its | or >, on the line before its text.
  const headerStart = text.lastIndexOf("\n", valueStart - 2) + 1;
  const start = headerStart + Math.max(text.slice(headerStart, valueStart).search(/[|>][-+\d]*(?:\s+#|\s*$)/), 0);
  return { start, end: start + text.slice(start, valueEnd).trimEnd().length };
}
