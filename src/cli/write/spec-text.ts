import { isDict, orderedEntries } from "../../base/dict.js";
import { writeJson } from "../../formats/json/write-json.js";
import type { Spec } from "../../rules/spec.js";

const WIDTH = 120;

/** The text of a `.spec` file: each rule on one line, where that fits. */
export function specText(spec: Spec): string {
  return `${spread(spec, "")}\n`;
}

function membersOf(value: unknown): [label: string, member: unknown][] {
  if (Array.isArray(value)) return value.map((item) => ["", item]);
  return isDict(value) ? orderedEntries(value).map(([key, member]) => [`${writeJson(key)}: `, member]) : [];
}

function onOneLine(value: unknown): string {
  const members = membersOf(value).map(([label, member]) => label + onOneLine(member));
  if (members.length === 0) return writeJson(value);
  return Array.isArray(value) ? `[${members.join(", ")}]` : `{ ${members.join(", ")} }`;
}

function spread(value: unknown, margin: string): string {
  const inner = `${margin}  `;
  const lines = membersOf(value).map(([label, member]) => {
    const line = inner + label + onOneLine(member);
    return line.length < WIDTH ? line : inner + label + spread(member, inner);
  });
  if (lines.length === 0) return writeJson(value);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return `${open}\n${lines.join(",\n")}\n${margin}${close}`;
}
