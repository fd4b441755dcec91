import { dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { type Path, pathKey } from "../../base/path.js";
import { withUnits } from "../../config/durations.js";
import { hasPlaceholder } from "../../config/variables/placeholder.js";
import { variablesOf } from "../../config/variables/variables.js";
import { withoutApostrophes } from "../../formats/env/env-writer.js";
import { isEnvName } from "../../formats/env/env-reader.js";
import { definitionOf, type DocumentFormat, holdsVariables } from "../../formats/formats.js";
import { type MemberNote, type Notes, writeDocument } from "../../formats/write-document.js";
import { type Member, WriteError } from "../../formats/write/members.js";
import { untypedText } from "../../formats/write/untyped-text.js";
import { rulesAt } from "../../rules/graph.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { inGroups, noteAt } from "./notes.js";
import { type KeyProblem, type KeyRole, type StarterKey, StarterOutline } from "./outline.js";

/** A variable of a `.env` file, with the path that it sets. */
type EnvLine = MemberNote & { path: Path; text: string };

/** One attempt at a starter file. */
export class StarterDraft {
  private readonly outline: StarterOutline;

  constructor(
    private readonly root: Rule,
    private readonly format: DocumentFormat,
    private readonly specSecrets: SpecSecrets,
    problems: ReadonlyMap<string, ReadonlySet<KeyProblem>>,
  ) {
    this.outline = new StarterOutline(root, specSecrets, problems);
  }

  slots(role: KeyRole): StarterKey[] {
    return [...this.outline.slots.values()].filter((slot) => slot.role === role);
  }

  /** The nearest key that a path lies in, or the blank around that. */
  slotAround(path: Readonly<Path>): StarterKey | undefined {
    const slots = path.map((_, index) => this.outline.slots.get(pathKey(path.slice(0, index + 1))));
    return slots.find((slot) => slot?.role === "blank") ?? slots.findLast(Boolean);
  }

  /** The value, less the keys of some roles. */
  without(...roles: KeyRole[]): unknown {
    return this.rebuild((part, { role }) => (roles.includes(role) ? undefined : part), this.outline.value, []);
  }

  /** The file as if its blanks had been filled in with their placeholders. */
  filledText(): string {
    return writeStarter(this.root, this.outline.value, this.format, this.notes(["optional"]));
  }

  /** The file. These blanks are `null`, or empty in a format that has only text, and the others are commented out. */
  text(empty: readonly StarterKey[]): string {
    const blank = definitionOf(this.format).untyped ? "" : null;
    const value = this.rebuild((part, slot) => (empty.includes(slot) ? blank : part), this.outline.value, []);
    return writeStarter(this.root, value, this.format, this.notes(["optional", "blank"], empty));
  }

  /** The variables that the filled file sets, if it is a `.env` file. */
  variables(): EnvLine[] {
    if (!holdsVariables(this.format)) return [];
    const all = variablesFor(this.root, this.outline.value, this.notes(["optional"]));
    return [...all.values()].filter(({ commentedOut }) => !commentedOut);
  }

  private notes(commented: KeyRole[], except: readonly StarterKey[] = []): Notes {
    return (path) => {
      const slot = this.outline.slots.get(pathKey(path));
      const commentedOut = slot
        ? commented.includes(slot.role) && !except.includes(slot)
        : this.outline.inner.has(pathKey(path));
      return { ...noteAt(this.root, path, this.specSecrets), commentedOut };
    };
  }

  private rebuild(replace: (part: unknown, slot: StarterKey) => unknown, part: unknown, path: Path): unknown {
    const slot = this.outline.slots.get(pathKey(path));
    const value = slot ? replace(part, slot) : part;
    if (Array.isArray(value)) return value.map((item, index) => this.rebuild(replace, item, [...path, index]));
    if (!isDict(value)) return value;
    const entries = orderedEntries(value).map(
      ([key, one]) => [key, this.rebuild(replace, one, [...path, key])] as const,
    );
    return dictOf(entries.filter(([, member]) => member !== undefined));
  }
}

/** The text of a configuration with its notes. Throws a `WriteError` for a value that the format cannot hold. */
export function writeStarter(root: Rule, given: unknown, format: DocumentFormat, notes: Notes): string {
  const value = withUnits(root, given);
  if (!holdsVariables(format) || !isDict(value)) return writeDocument(value, format, notes);
  const variables = new Map(inGroups([...variablesFor(root, value, notes)], ([, { group }]) => group));
  const texts = dictOf([...variables].map(([name, { text }]) => [name, text]));
  try {
    return writeDocument(texts, format, ([name]) =>
      name === undefined ? notes([]) : { ...variables.get(String(name)), prefersNode: true },
    );
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
    throw new WriteError(variables.get(String(error.path[0]))?.path ?? [], error.reason);
  }
}

/** The variables of a `.env` file, by name. A block has one for each key, and a list or a map is JSON. */
function variablesFor(root: Rule, value: unknown, notes: Notes): Map<string, EnvLine> {
  const found = new Map<string, EnvLine>();
  const nameOf = (path: Path) => {
    const name = variablesOf(root).nameOf(path, true);
    return name !== undefined && isEnvName(name) && !found.has(name) ? name : undefined;
  };
  const visit = (part: unknown, path: Path, outer: MemberNote) => {
    const own = notes(path);
    const commentedOut = outer.commentedOut || own?.commentedOut || false;
    const note = { ...own, group: own?.group ?? outer.group, commentedOut };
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
      const isHollow = [...found.values()].slice(before).every((line) => line.commentedOut);
      const isImplied = rules.some((rule) => rule.default !== undefined && !rule.required);
      if (name !== undefined && !note.commentedOut && isHollow && !isImplied)
        found.set(name, { ...note, path, text: "{}" });
    } else if (name !== undefined) {
      const member: Member = { ...note, key: name, path, value: part };
      const plain = part === null ? "null" : untypedText(member, notes, ".env");
      const text = typeof part === "object" ? withoutApostrophes(plain) : plain;
      const hasPlaceholders = Boolean(settingsOf(root).expand) && typeof part === "string" && hasPlaceholder(part);
      found.set(name, { ...note, path, hasPlaceholders, text });
    } else if (!note.commentedOut) throw new WriteError(path, "no variable sets it");
  };
  visit(value, [], {});
  return found;
}
