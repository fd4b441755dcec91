import { MAX_EXACT } from "../../base/precision.js";
import { plainValue } from "./plain-value.js";

const SIMPLY_QUOTED = /^(?:"[^"\\]*"|'[^']*')$/;

// The start of something that is not a plain scalar, or a colon that would make a key of one.
const NOT_PLAIN = /^(?:[?:,[\]{}#&*!|>'"%@`]|-(?: |$)|$)|:(?: |$)/;

/** The value of the rest of a line, if it is a simple scalar, `{}` or a list of simple scalars. */
export function quickValue(rest: string, old: boolean): unknown {
  // A `#` inside quotes or brackets leaves them unclosed here, and so to the parser.
  const comment = rest.indexOf(" #");
  const text = withoutEndSpaces(comment < 0 ? rest : rest.slice(0, comment));
  if (text === "{}") return {};
  if (text[0] !== "[") return scalar(text, old);
  if (text === "[]") return [];
  if (!/^\[[^[\]{}]*\]$/.test(text)) return undefined;
  const items = text
    .slice(1, -1)
    .split(",")
    .map((item) => scalar(withoutEndSpaces(item.replace(/^ +/, "")), old));
  return items.includes(undefined) ? undefined : items;
}

function scalar(text: string, old: boolean): unknown {
  if (NOT_PLAIN.test(text)) return SIMPLY_QUOTED.test(text) ? text.slice(1, -1) : undefined;
  const value = plainValue(text, old);
  return typeof value === "bigint" || (typeof value === "number" && Math.abs(value) >= MAX_EXACT) ? undefined : value;
}

/** `trimEnd` would also drop spaces that are text to YAML. */
function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0x20) end--;
  return text.slice(0, end);
}
