import { dictOf, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { variablesOf } from "../../config/variables/variables.js";
import type { DocumentFormat } from "../../formats/document.js";
import { isEnvName } from "../../formats/env/env-reader.js";
import { type Note, type Notes, writeDocument } from "../../formats/write-document.js";
import { type Member, WriteError } from "../../formats/write/members.js";
import { untypedText } from "../../formats/write/untyped-text.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { inGroups } from "./notes.js";

/** The text of a configuration with its notes. Throws a `WriteError` for a value that the format cannot hold. */
export function writeStarter(root: Rule, value: unknown, format: DocumentFormat, notes: Notes): string {
  if (format !== "env" || !isDict(value)) return writeDocument(value, format, notes);
  const variables = new Map(inGroups([...variablesFor(root, value, notes)], ([, { group }]) => group));
  return writeDocument(dictOf([...variables].map(([name, { text }]) => [name, text])), "env", ([name]) =>
    name === undefined ? notes([]) : variables.get(String(name)),
  );
}

/** The variables of a `.env` file, by name. A block has one for each key, and a list or a map is JSON. */
export function variablesFor(
  root: Rule,
  value: unknown,
  notes: Notes,
): Map<string, Note & { path: Path; text: string }> {
  const found = new Map<string, Note & { path: Path; text: string }>();
  const nameOf = (path: Path) => {
    const name = variablesOf(root).nameOf(path, true);
    return name !== undefined && isEnvName(name) && !found.has(name) ? name : undefined;
  };
  const visit = (part: unknown, path: Path, outer: Note) => {
    const own = notes(path);
    const note = {
      ...own,
      group: own?.group ?? outer.group,
      commentedOut: outer.commentedOut || own?.commentedOut || false,
    };
    const name = path.length === 0 ? undefined : nameOf(path);
    const members = isDict(part) ? orderedEntries(part).filter(([, member]) => member !== undefined) : [];
    const rules = rulesAt(root, path);
    // A variable's name would lose the spelling of a key that the spec does not name.
    const isNamed = ([key]: [string, unknown]) =>
      rules.some(({ onDict }) => onDict?.named.has(key)) && nameOf([...path, key]);
    if (isDict(part) && (path.length === 0 || (members.length > 0 && (name === undefined || members.every(isNamed))))) {
      const before = found.size;
      for (const [key, member] of members) visit(member, [...path, key], note);
      // With no variable of its own, a block that has no default would be absent.
      const isHollow = [...found.values()].slice(before).every(({ commentedOut }) => commentedOut);
      const isImplied = rules.some((rule) => rule.default !== undefined && !rule.required);
      if (name !== undefined && !note.commentedOut && isHollow && !isImplied)
        found.set(name, { ...note, path, text: "{}" });
    } else if (name !== undefined) {
      const member: Member = { ...note, key: name, path, value: part };
      const text = part === null ? "null" : untypedText(member, notes, ".env");
      // In JSON, an escape spares the text the quotes that no two readers agree on.
      found.set(name, { ...note, path, text: typeof part === "object" ? text.replaceAll("'", "\\u0027") : text });
    } else if (!note.commentedOut) throw new WriteError(path, "no variable sets it");
  };
  visit(value, [], {});
  return found;
}
