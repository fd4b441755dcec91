import { dictOf, getOwn, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import type { DocumentFormat } from "../../formats/document.js";
import { type Note, type Notes, writeDocument } from "../../formats/write-document.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { variablesOf } from "../../config/variables.js";
import { readText } from "../../validate/read-text.js";

/** The text of a configuration with its notes. `skip` hears of each key that no variable of a `.env` file can set. */
export function writeStarter(
  root: Rule,
  value: unknown,
  format: DocumentFormat,
  given: Notes,
  skip: (path: Path) => void,
): string {
  const notes = format === "env" || format === "ini" ? withoutMisread(root, value, given) : given;
  if (format !== "env" || !isDict(value)) return writeDocument(value, format, notes);
  const variables = variablesOf(root);
  const flat = new Map<string, { value: unknown; note: Note }>();
  const visit = (part: unknown, path: Path, isOut: boolean) => {
    const note = notes(path) ?? {};
    const commentedOut = isOut || note.commentedOut === true;
    const name = path.length === 0 ? undefined : variables.nameOf(path, true);
    const members = isDict(part) ? orderedEntries(part) : [];
    const isNamed = ([key]: [string, unknown]) => variables.nameOf([...path, key], true) !== undefined;
    if (isDict(part) && (name === undefined || (members.length > 0 && members.every(isNamed)))) {
      for (const [key, member] of members) visit(member, [...path, key], commentedOut);
      // With no variable of its own, the block would be absent.
      const isHollow = members.every(([key]) => notes([...path, key])?.commentedOut);
      if (name !== undefined && !commentedOut && isHollow) flat.set(name, { value: "{}", note });
    } else if (name !== undefined && !flat.has(name)) {
      flat.set(name, {
        value: typeof part === "object" ? JSON.stringify(part) : part,
        note: { ...note, commentedOut },
      });
    } else if (!commentedOut) skip(path);
  };
  visit(value, [], false);
  const entries = [...flat].map(([name, entry]) => [name, entry.value] as const);
  return writeDocument(dictOf(entries), "env", ([name]) =>
    name === undefined ? notes([]) : flat.get(String(name))?.note,
  );
}

/** A text would turn `"12"` into a number where the rule allows both. Such a default is better left to the spec. */
function withoutMisread(root: Rule, value: unknown, notes: Notes): Notes {
  return (path) => {
    const part = path.reduce<unknown>((inner, step) => (inner ? getOwn(inner, step) : undefined), value);
    const rules = rulesAt(root, path);
    const isMisread = typeof part !== "object" && rules[0]?.default === part && readText(rules, String(part)) !== part;
    return isMisread ? { ...notes(path), commentedOut: true } : notes(path);
  };
}
