import type { Path } from "../../base/path.js";
import type { Document, DocumentFormat, ReadOptions } from "../document.js";
import { readDocument } from "../read-document.js";
import type { Found } from "../tree/locator.js";
import { Refusal } from "./change.js";
import { Layout } from "./layout.js";
import { applySplices, composeSplices, inOrder, type Splice } from "./splice.js";

/** A text with LF endings while it is being edited. It is read again only when a further step needs its tree. */
export class Draft {
  /** All that has been done, in the first text. */
  splices: Splice[] = [];
  /** Shared between the drafts that start from one text. */
  private state: { document?: Document; layout?: Layout } = {};
  private first = this.state;

  constructor(
    public text: string,
    readonly format: DocumentFormat,
    readonly options: ReadOptions,
  ) {}

  get document(): Document {
    const document = (this.state.document ??= this.read(this.text));
    if (document.value !== undefined) return document;
    throw new Refusal(
      `the file ${this.state === this.first ? "is not" : "would not be"} valid: ${document.issues[0]?.message}`,
    );
  }

  get layout(): Layout {
    return (this.state.layout ??= new Layout(this.document, this.format));
  }

  /** Another draft of the text as it is now. */
  fork(): Draft {
    return Object.assign(new Draft(this.text, this.format, this.options), {
      state: this.state,
      first: this.state,
      splices: this.splices,
    });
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
    const splices = inOrder(given).filter(({ start, end, text }) => this.text.slice(start, end) !== text);
    if (splices.length === 0) return;
    this.splices = composeSplices(this.splices, this.text, splices);
    this.text = applySplices(this.text, splices);
    this.state = {};
  }
}
