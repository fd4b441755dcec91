import { isDict } from "../base/dict.js";
import { type Path, startsWith } from "../base/path.js";
import { bracketEditor } from "./bracket-editor.js";
import { bracketsAround } from "./brackets.js";
import {
  type EditChange,
  firstDifference,
  formatEditPath,
  isEmptyDict,
  leavesParent,
  RefusedEdit,
  valueAt,
} from "./change.js";
import { type EditDraft, type Editor, type NewValue, partsOf } from "./draft.js";
import { followAliases, isMerged } from "./follow-aliases.js";
import { replacement } from "./splice.js";
import { renameHeaders, statementEditor } from "./statement-editor.js";
import { statementsOf } from "./statements.js";
import { yamlEditor } from "./yaml-editor.js";
import { overriddenTag } from "./yaml-tag.js";

/** A part of a change that touches one place. Its path counts in the text that it was planned on. */
export type EditStep = { path: Readonly<Path> } & (
  | { kind: "rewrite"; make(draft: EditDraft, path: Readonly<Path>): void }
  // With `isNew`, the last step is added even though the file has it: an index, or a key that YAML's `<<` brings.
  | { kind: "add"; piece: NewValue; isNew?: boolean }
  | { kind: "remove"; keepsComments?: boolean }
);

/** The editor of the syntax in which the first `depth` steps of a path end. */
export function editorAt(draft: EditDraft, path: Readonly<Path>, depth = path.length - 1): Editor {
  if (draft.layout === "brackets" || bracketsAround(draft, path, depth)) return bracketEditor;
  return draft.layout === "indentation" ? yamlEditor : statementEditor;
}

/** Where a change is written, which aliases may make another path than its own. */
export function writtenPathOf(draft: EditDraft, change: EditChange): Readonly<Path> {
  const { path } = change;
  if (change.kind !== "set") return followAliases(draft, path);
  if (change.atAnchor || !isMerged(draft, path)) return followAliases(draft, path, change.atAnchor);
  return [...followAliases(draft, path.slice(0, -1), true), path.at(-1)!];
}

/** The steps of a change. Whether they give the right value is for the caller to check. */
export function planSteps(draft: EditDraft, change: EditChange): EditStep[] {
  const path = writtenPathOf(draft, change);
  if (change.kind === "set") return stepsToSet(draft, path, change);
  if (path.length === 0) throw new RefusedEdit("the top of the file cannot be removed or moved");
  const value = valueAt(draft.document.value, path);
  if (change.kind === "remove") return value === undefined ? [] : [{ kind: "remove", path }];
  if (change.kind === "tidy") {
    if (change.stays) return value === undefined ? [{ kind: "add", path, piece: { value: {} } }] : [];
    return isEmptyDict(value) ? [{ kind: "remove", path, keepsComments: true }] : [];
  }
  if (value === undefined) throw new RefusedEdit(`${formatEditPath(change.path)} is not in the file`);
  if (draft.has(change.to)) throw new RefusedEdit(`${formatEditPath(change.to)} is set already`);
  const key = change.to.at(-1);
  if (typeof path.at(-1) === "number" || typeof key !== "string") throw new RefusedEdit("only a key can be moved");
  if (leavesParent(change)) return stepsToMove(draft, path, followAliases(draft, change.to));
  return [{ kind: "rewrite", path, make: (trial, at) => editorAt(trial, at).rename(trial, at, key) }];
}

function stepsToMove(draft: EditDraft, path: Readonly<Path>, to: Readonly<Path>): EditStep[] {
  const editor = editorAt(draft, path);
  const statements = editor === statementEditor && draft.layout === "tables" ? statementsOf(draft).at(path) : [];
  if (statements.every((one) => one.entry && one.path.length === path.length)) {
    const piece = { value: valueAt(draft.document.value, path), ...editor.take(draft, path) };
    return [
      { kind: "add", path: to, piece },
      { kind: "remove", path },
    ];
  }
  // A table of TOML is not written in one place. Its headers get the new name, and its dotted keys move one by one.
  const dottedKeys = statements.filter(({ entry, header }) => entry && (header?.path.length ?? 0) < path.length);
  return [
    { kind: "rewrite", path, make: (trial, at) => renameHeaders(trial, at, to) },
    ...dottedKeys.flatMap((one) => stepsToMove(draft, one.path, [...to, ...one.path.slice(path.length)])),
  ];
}

/** A list or dict is edited member by member, so that the others keep their spelling and their comments. */
function stepsToSet(draft: EditDraft, path: Readonly<Path>, piece: NewValue): EditStep[] {
  const { value } = piece;
  const old = valueAt(draft.document.value, path);
  // A blank sets nothing, and is not the same as a null that is written.
  const fillsBlank = value === null && draft.document.isBlank(path);
  if (firstDifference(value, old) === undefined && !fillsBlank && !holdsUnchecked(draft, path)) return [];
  if (old === undefined || isMerged(draft, path)) return [{ kind: "add", path, piece, isNew: old !== undefined }];
  const isWrittenHere = draft.find(path).node.kind !== "alias";
  // The tag may say how a list is merged, as Compose's `!override` does, or make something else of it.
  if ([old, value].every((one) => Array.isArray(one) || isDict(one)) && overriddenTag(draft, path, value))
    throw new RefusedEdit(`${formatEditPath(path)} has another program's tag: set its members, or unset it first`);
  if (isWrittenHere && Array.isArray(old) && Array.isArray(value) && value.length > 0)
    return stepsBetweenLists(draft, path, old, piece);
  if (isWrittenHere && isDict(old) && isDict(value) && !isEmptyDict(value)) {
    const gone = Object.keys(old).filter((key) => !Object.hasOwn(value, key));
    return [
      ...partsOf(piece).flatMap(([key, part]) => stepsToSet(draft, [...path, key], part)),
      ...gone.map((key): EditStep => ({ kind: "remove", path: [...path, key] })),
    ];
  }
  return [{ kind: "rewrite", path, make: (trial, at) => replaceValue(trial, at, piece) }];
}

function replaceValue(draft: EditDraft, path: Readonly<Path>, piece: NewValue): void {
  const tag = overriddenTag(draft, path, piece.value);
  editorAt(draft, path).replace(draft, path, piece);
  if (tag === undefined) return;
  const { start, end } = tag;
  const hasSpaceBefore = draft.text[start - 1] === " ";
  draft.apply(
    replacement(draft.text[end] === " " ? { start, end: end + 1 } : { start: start - Number(hasSpaceBefore), end }),
  );
}

/** Tells whether the value at a path, or a part of it, may mean something else than it is read as. */
function holdsUnchecked(draft: EditDraft, path: Readonly<Path>): boolean {
  return draft.document.unchecked.some((one) => startsWith(one, path));
}

/** Each comment stays with its item: it moves when the item does, and goes when it goes. */
function stepsBetweenLists(draft: EditDraft, path: Readonly<Path>, old: unknown[], list: NewValue): EditStep[] {
  const items = partsOf(list).map(([, item]) => item);
  const origins = originsOf(old, items);
  const stillUsed = new Set(origins);
  const take = (index: number) => editorAt(draft, [...path, index]).take(draft, [...path, index]);
  const canBeOverwritten = (index: number) => {
    if (index >= old.length || stillUsed.has(index)) return false;
    const { above = [], beside, hasComments } = take(index);
    return above.length === 0 && !beside && !hasComments;
  };

  const kept = new Set<number>();
  let next = 0;
  const steps = items.flatMap((item, position): EditStep[] => {
    const origin = origins[position] ?? (canBeOverwritten(next) ? next : undefined);
    if (origin === undefined) return [{ kind: "add", path: [...path, next], piece: item, isNew: true }];
    if (origin >= next) {
      kept.add(origin);
      next = origin + 1;
      return stepsToSet(draft, [...path, origin], item);
    }
    const { written, ...comments } = take(origin);
    const isSame = firstDifference(item.value, old[origin]) === undefined && !holdsUnchecked(draft, [...path, origin]);
    const piece = { ...item, ...comments, ...(isSame && written !== undefined && { written }) };
    return [{ kind: "add", path: [...path, next], piece, isNew: true }];
  });
  const gone = [...old.keys()].filter((index) => !kept.has(index));
  return [...steps, ...gone.map((index): EditStep => ({ kind: "remove", path: [...path, index] }))];
}

/** For each new item, the index of the old one that it is: an equal one, or else a dict with the same first member. */
function originsOf(old: readonly unknown[], items: readonly NewValue[]): (number | undefined)[] {
  const origins: (number | undefined)[] = items.map(() => undefined);
  const firstMember = (item: unknown) => (isDict(item) ? Object.entries(item)[0] : item);
  for (const identify of [(item: unknown) => item, firstMember]) {
    const taken = new Set(origins);
    const free = new Map<string, number[]>();
    for (let index = old.length - 1; index >= 0; index--) {
      const identity = identityOf(identify(old[index]));
      if (!free.has(identity)) free.set(identity, []);
      if (!taken.has(index)) free.get(identity)!.push(index);
    }
    for (const [position, { value }] of items.entries())
      origins[position] ??= free.get(identityOf(identify(value)))?.pop();
  }
  return origins;
}

/** A text that equal values share, whatever the order of their keys. */
function identityOf(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : `${value}`;
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${identityOf(member)}`);
  return `{${members.sort().join()}}`;
}
