import { isDict } from "../base/dict.js";
import { groupBy } from "../base/group-by.js";
import { isError } from "../base/issue.js";
import { type Path, pathKey, startsWith } from "../base/path.js";
import type { DocumentFormat, ReadOptions } from "../formats/document.js";
import { definitionOf } from "../formats/formats.js";
import { type EditChange, changedValue, type Excuse, firstDifference, formatEditPath, RefusedEdit } from "./change.js";
import { EditDraft } from "./draft.js";
import { makeChanges } from "./make-changes.js";
import { writtenPathOf } from "./plan-steps.js";
import { applySplices, insertion, replacement, type Splice, toSavedEndings } from "./splice.js";

/** A file to edit: its decoded text without a BOM, and how it is read. */
export interface Editable {
  text: string;
  format: DocumentFormat;
  options: ReadOptions;
}

/** The splices that make some changes, or why they cannot be made. The reason names paths, and never a value. */
export type EditOutcome = { splices: Splice[] } | { refused: string };

/** Some changes that are made all or none. */
export type ChangeSet = readonly EditChange[];

/** What came of some edits. One that is neither made nor refused conflicts with one that is made. */
export interface EditOutcomes {
  made: Set<ChangeSet>;
  refused: Map<ChangeSet, string>;
  /** Of all that are made. */
  splices: Splice[];
}

/** Edits one text. Each result is read again, and must differ from the text in nothing but the changes. */
export class TextEditor {
  private readonly base: EditDraft;
  private readonly toSaved: (splice: Splice) => Splice;

  constructor(private readonly file: Editable) {
    this.base = EditDraft.of(file.text.replace(/\r\n?/g, "\n"), file.format, file.options);
    this.toSaved = toSavedEndings(file.text);
    // So that the last line is no special case, it has a newline while it is being edited.
    const { text } = this.base;
    if (text !== "" && !text.endsWith("\n")) this.base.apply(insertion(text.length, "\n"));
  }

  /** Makes changes one after the other, all or none. Items are removed last. */
  edit(changes: ChangeSet): EditOutcome {
    return refusing(() => {
      const splices = this.splicesOf(changes);
      this.verify(applySplices(this.file.text, splices), changes);
      return { splices };
    });
  }

  /** The splices of one of the edits that `editTogether` has made, which need no reading of their own. */
  editAlone(changes: ChangeSet): EditOutcome {
    return refusing(() => ({ splices: this.splicesOf(changes) }));
  }

  /** Makes as many of some edits as can be made. Every path counts in the file as it is. */
  editTogether(edits: readonly ChangeSet[]): EditOutcomes {
    const outcomes: EditOutcomes = { made: new Set(), refused: new Map(), splices: [] };
    // A key's value, and what lies inside it, is changed before it is moved.
    const turnOf = ([first]: ChangeSet) => (first?.kind === "move" ? -first.path.length : -Number.MAX_SAFE_INTEGER);
    const attempt = (some: ChangeSet[]) => this.edit(some.sort((a, b) => turnOf(a) - turnOf(b)).flat());

    const accept = (groups: ChangeSet[][]): void => {
      const together = attempt([...outcomes.made, ...groups.flat()]);
      if ("splices" in together) {
        outcomes.splices = together.splices;
        for (const edit of groups.flat()) outcomes.made.add(edit);
      } else if (groups.length > 1) {
        const half = groups.length >> 1;
        accept(groups.slice(0, half));
        accept(groups.slice(half));
      } else {
        const alone = outcomes.made.size === 0 ? together : attempt(groups.flat());
        if ("refused" in alone) for (const edit of groups.flat()) outcomes.refused.set(edit, alone.refused);
      }
    };
    if (edits.length > 0) accept([...groupBy(edits, (edit, index) => this.identityOf(edit) ?? index).values()]);
    return outcomes;
  }

  /** The edits of an anchor and of its aliases are the same in the text, and pass only together. */
  private identityOf([first]: ChangeSet): string | undefined {
    const result = first?.kind === "set" ? String(first.value) : first?.kind === "move" && first.to.at(-1);
    const outcome = refusing(() => JSON.stringify([first && writtenPathOf(this.base, first), result]));
    return typeof outcome === "string" ? outcome : undefined;
  }

  private splicesOf(changes: ChangeSet): Splice[] {
    const draft = this.base.fork();
    makeChanges(draft, changes);
    const [newline] = this.base.splices;
    const last = draft.splices.at(-1);
    if (newline === undefined) return draft.splices.map(this.toSaved);
    if (last?.start === newline.start && last.text === newline.text)
      return draft.splices.slice(0, -1).map(this.toSaved);
    draft.apply(replacement({ start: Math.max(draft.text.length - 1, 0), end: draft.text.length }));
    return draft.splices.map(this.toSaved);
  }

  private verify(text: string, changes: ChangeSet): void {
    const { base } = this;
    const [before, after] = [base.document, base.read(text)];
    const errors = after.issues.filter(isError);
    if (after.value === undefined || errors.length > before.issues.filter(isError).length)
      throw new RefusedEdit(`the file would not be valid: ${errors[0]?.message}`);
    const { misreading } = definitionOf(base.format).writer;
    if (misreading?.(text) && !misreading(base.text)) throw new RefusedEdit(misreading(text));

    const difference = firstDifference(changedValue(before.value, changes), after.value, excuseFor(base, changes));
    if (difference === undefined) return;
    const isTouched = (path: Readonly<Path>) => startsWith(difference, path) || startsWith(path, difference);
    const isOwn = changes.some((change) => isTouched(change.path) || (change.kind === "move" && isTouched(change.to)));
    const effect = isOwn ? "not be read back as intended" : "change too";
    const cause = before.find(difference).alias ? ", through an anchor" : "";
    throw new RefusedEdit(`${formatEditPath(difference)} would ${effect}${cause}`);
  }
}

function refusing<Result>(attempt: () => Result): Result | { refused: string } {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof RefusedEdit) return { refused: error.message };
    throw error;
  }
}

function excuseFor({ layout }: EditDraft, changes: ChangeSet): Excuse {
  const isEmpty = (value: unknown): boolean =>
    (isDict(value) || Array.isArray(value)) && Object.values(value).every(isEmpty);
  const leaving = changes.filter(({ kind }) => kind !== "set");
  const left = new Set(leaving.flatMap(({ path }) => path.map((_, depth) => JSON.stringify(path.slice(0, depth)))));
  return (wanted, found, path) => {
    // A key of INI that is no longer repeated is a text, which a list rule reads as its one item.
    if (layout === "sections" && Array.isArray(wanted) && wanted.length === 1 && wanted[0] === found) return true;
    // A table of TOML that has no header of its own goes with its last key.
    const hasHeaders = layout === "tables" || layout === "sections";
    return hasHeaders && found === undefined && left.has(pathKey(path)) && isEmpty(wanted);
  };
}
