import { dictOf, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { pathKey } from "../../config/layers/layer.js";
import type { DocumentFormat } from "../../formats/document.js";
import type { Notes } from "../../formats/write-document.js";
import type { Rule } from "../../rules/rule.js";
import type { Concealment } from "../concealment.js";
import { noteAt } from "./notes.js";
import { Outline, type Role, type Slot, type Trouble } from "./outline.js";
import { variablesFor, writeStarter } from "./write-starter.js";

/** One attempt at a starter file. */
export class Draft {
  private readonly outline: Outline;

  constructor(
    private readonly root: Rule,
    private readonly format: DocumentFormat,
    private readonly concealment: Concealment,
    troubles: ReadonlyMap<string, ReadonlySet<Trouble>>,
  ) {
    this.outline = new Outline(root, concealment, troubles);
  }

  slots(role: Role): Slot[] {
    return [...this.outline.slots.values()].filter((slot) => slot.role === role);
  }

  /** The nearest key that a path lies in, or the blank around that. */
  slotAround(path: Readonly<Path>): Slot | undefined {
    const slots = path.map((_, index) => this.outline.slots.get(pathKey(path.slice(0, index + 1))));
    return slots.find((slot) => slot?.role === "blank") ?? slots.findLast(Boolean);
  }

  /** The value, less the keys of some roles. */
  without(...roles: Role[]): unknown {
    return this.rebuild((part, { role }) => (roles.includes(role) ? undefined : part), this.outline.value, []);
  }

  /** The file as if its blanks had been filled in with their placeholders. */
  filledText(): string {
    return writeStarter(this.root, this.outline.value, this.format, this.notes(["optional"]));
  }

  /** The file. These blanks are `null`, or empty in a format that has only text, and the others are commented out. */
  text(empty: readonly Slot[]): string {
    const blank = this.format === "env" || this.format === "ini" ? "" : null;
    const value = this.rebuild((part, slot) => (empty.includes(slot) ? blank : part), this.outline.value, []);
    return writeStarter(this.root, value, this.format, this.notes(["optional", "blank"], empty));
  }

  /** The variables that the filled file sets, if it is a `.env` file. */
  variables(): { path: Path; text: string }[] {
    const all = this.format === "env" ? variablesFor(this.root, this.outline.value, this.notes(["optional"])) : [];
    return [...all.values()].filter(({ commentedOut }) => !commentedOut);
  }

  private notes(commented: Role[], except: readonly Slot[] = []): Notes {
    return (path) => {
      const slot = this.outline.slots.get(pathKey(path));
      const commentedOut = slot
        ? commented.includes(slot.role) && !except.includes(slot)
        : this.outline.inner.has(pathKey(path));
      return { ...noteAt(this.root, path, this.concealment), commentedOut };
    };
  }

  private rebuild(replace: (part: unknown, slot: Slot) => unknown, part: unknown, path: Path): unknown {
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
