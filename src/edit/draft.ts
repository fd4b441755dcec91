import { isDict, orderedEntries } from "../base/dict.js";
import type { Path } from "../base/path.js";
import type { Document, DocumentFormat, ReadOptions } from "../formats/document.js";
import { definitionOf, type FormatLayout } from "../formats/formats.js";
import { readDocument } from "../formats/read-document.js";
import type { FoundNode } from "../formats/tree/locator.js";
import { RefusedEdit, type SetChange } from "./change.js";
import { applySplices, composeSplices, inOrder, type Splice } from "./splice.js";
import { TextLines } from "./text-lines.js";

/** A value to write, and for one that is moved, what comes along. */
export interface NewValue extends Pick<SetChange, "value" | "spelling" | "hasPlaceholders"> {
  /** All that followed the key's `:` or `=`, with the key's indentation taken from its further lines. */
  written?: string;
  /** It has comments inside it, which a new spelling would lose. */
  hasComments?: boolean;
  above?: string[];
  /** With the spaces before it. */
  beside?: string;
  /** The lines of a repeated key of INI. */
  repeats?: NewValue[];
}

/** A new member of a list or dict. An index that the list has already puts it in front of that item. */
export interface Addition {
  path: Readonly<Path>;
  piece: NewValue;
}

/** The steps that every change is made of, for one kind of syntax. No path leads through an alias. */
export interface Editor {
  /** Writes another value at a path that is there. */
  replace(draft: EditDraft, path: Readonly<Path>, piece: NewValue): void;
  /** Writes members of the one list or dict that is `depth` steps deep. It gives those that it has left for later. */
  add(draft: EditDraft, depth: number, additions: readonly Addition[]): readonly Addition[];
  remove(draft: EditDraft, path: Readonly<Path>): void;
  rename(draft: EditDraft, path: Readonly<Path>, key: string): void;
  /** What a key or an item takes along when it moves. */
  take(draft: EditDraft, path: Readonly<Path>): Omit<NewValue, "value">;
}

/** The items or keys of a new value, each as a new value. */
export function partsOf({ value, spelling }: NewValue): [step: string | number, part: NewValue][] {
  const members = Array.isArray(value) ? [...value.entries()] : isDict(value) ? orderedEntries(value) : [];
  return members.map(([step, member]) => [
    step,
    { value: member, spelling: spelling && ((scalar, steps) => spelling(scalar, [step, ...steps])) },
  ]);
}

/** One state of a text. Drafts that start from it share what has been worked out. */
interface Version {
  write(): string;
  text?: string;
  document?: Document;
  lines?: TextLines;
  known?: Map<unknown, unknown>;
}

/** A text with LF endings while it is being edited. It is read again only when a further step needs its tree. */
export class EditDraft {
  readonly layout: FormatLayout;

  private constructor(
    private version: Version,
    private readonly first: Version,
    readonly format: DocumentFormat,
    readonly options: ReadOptions,
    /** All that has been done, in the text that the draft started from. */
    public splices: Splice[],
  ) {
    this.layout = definitionOf(format).layout;
  }

  static of(text: string, format: DocumentFormat, options: ReadOptions): EditDraft {
    const version = { write: () => text };
    return new EditDraft(version, version, format, options, []);
  }

  get text(): string {
    return (this.version.text ??= this.version.write());
  }

  get document(): Document {
    const document = (this.version.document ??= this.read(this.text));
    if (document.value !== undefined) return document;
    const verb = this.version === this.first ? "is not" : "would not be";
    throw new RefusedEdit(`the file ${verb} valid: ${document.issues[0]?.message}`);
  }

  get lines(): TextLines {
    return (this.version.lines ??= new TextLines(this.document, this.layout === "indentation"));
  }

  /** Another draft of the text as it is now, which has done `splices` so far. */
  fork(splices = this.splices): EditDraft {
    return new EditDraft(this.version, this.first, this.format, this.options, splices);
  }

  /** Works something out once for this state of the text, however many steps ask for it. */
  remember<Known>(key: unknown, workOut: () => Known): Known {
    const known = (this.version.known ??= new Map());
    if (!known.has(key)) known.set(key, workOut());
    return known.get(key) as Known;
  }

  read(text: string, options?: Partial<ReadOptions>): Document {
    return readDocument(text, this.format, { ...this.options, exact: true, keepOrder: true, ...options });
  }

  find(path: Readonly<Path>): FoundNode {
    return this.document.find(path);
  }

  has(path: Readonly<Path>): boolean {
    return this.find(path).depth === path.length;
  }

  /** Takes splices in any order. */
  apply(...given: (Splice | readonly Splice[])[]): void {
    const before = this.text;
    const splices = inOrder(given.flat()).filter(({ start, end, text }) => before.slice(start, end) !== text);
    if (splices.length === 0) return;
    this.splices = composeSplices(this.splices, before, splices);
    this.version = { write: () => applySplices(before, splices) };
  }
}
