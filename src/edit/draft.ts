import type { Path } from "../base/path.js";
import type { Document, DocumentFormat, ReadOptions } from "../formats/document.js";
import { readDocument } from "../formats/read-document.js";
import type { Found } from "../formats/tree/locator.js";
import { RefusedEdit } from "./change.js";
import { Layout } from "./layout.js";
import { applySplices, composeSplices, inOrder, type Splice } from "./splice.js";

/** One state of a text. Drafts that start from it share what has been worked out. */
interface Version {
  write(): string;
  text?: string;
  document?: Document;
  layout?: Layout;
}

/** A text with LF endings while it is being edited. It is read again only when a further step needs its tree. */
export class Draft {
  /** All that has been done, in the first text. */
  splices: Splice[] = [];
  private readonly first: Version;

  private constructor(
    private version: Version,
    readonly format: DocumentFormat,
    readonly options: ReadOptions,
  ) {
    this.first = version;
  }

  static of(text: string, format: DocumentFormat, options: ReadOptions): Draft {
    return new Draft({ write: () => text }, format, options);
  }

  get text(): string {
    return (this.version.text ??= this.version.write());
  }

  get document(): Document {
    const document = (this.version.document ??= this.read(this.text));
    if (document.value !== undefined) return document;
    throw new RefusedEdit(
      `the file ${this.version === this.first ? "is not" : "would not be"} valid: ${document.issues[0]?.message}`,
    );
  }

  get layout(): Layout {
    return (this.version.layout ??= new Layout(this.document, this.format));
  }

  /** Another draft of the text as it is now. */
  fork(): Draft {
    return Object.assign(new Draft(this.version, this.format, this.options), { splices: this.splices });
  }

  read(text: string, options?: Partial<ReadOptions>): Document {
    return readDocument(text, this.format, { ...this.options, exact: true, keepOrder: true, ...options });
  }

  find(path: Readonly<Path>): Found {
    return this.document.find(path);
  }

  has(path: Readonly<Path>): boolean {
    return this.find(path).depth === path.length;
  }

  /** Takes splices in any order. */
  apply(...given: Splice[]): void {
    const before = this.text;
    const splices = inOrder(given).filter(({ start, end, text }) => before.slice(start, end) !== text);
    if (splices.length === 0) return;
    this.splices = composeSplices(this.splices, before, splices);
    this.version = { write: () => applySplices(before, splices) };
  }
}
