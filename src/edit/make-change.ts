import { isDict, orderedEntries } from "../base/dict.js";
import { nestedAt, type Path, startsWith } from "../base/path.js";
import { bracketEditor } from "./bracket-editor.js";
import { bracketsAround } from "./brackets.js";
import { type Change, leavesParent, nameOf, RefusedEdit, valueAt } from "./change.js";
import { firstDifference } from "./compare.js";
import type { Draft } from "./draft.js";
import type { Editor, Piece } from "./editor.js";
import { followAliases, isMerged } from "./follow-aliases.js";
import type { Splice } from "./splice.js";
import { statementEditor } from "./statement-editor.js";
import { yamlEditor } from "./yaml-editor.js";

// Each step reads the file again, so a list or dict with more differences than this is written anew.
const MAX_STEPS = 200;

/** Makes a change in a draft. Whether the result has the right value is for the caller to check. */
export function makeChange(draft: Draft, change: Change): void {
  if (change.kind === "set") {
    const isOverride = !change.atAnchor && isMerged(draft, change.path);
    const parent = followAliases(draft, change.path.slice(0, -1), true);
    const path = isOverride ? [...parent, change.path.at(-1)!] : followAliases(draft, change.path, change.atAnchor);
    return set(draft, path, change);
  }
  if (change.path.length === 0) throw new RefusedEdit("the top of the file cannot be removed or moved");
  const path = followAliases(draft, change.path);
  if (change.kind === "remove")
    return draft.has(path) ? (change.keepsComments ? removeAroundComments : remove)(draft, path) : undefined;
  if (!draft.has(path)) throw new RefusedEdit(`${nameOf(change.path)} is not in the file`);
  if (draft.has(change.to) && !startsWith(change.to, change.path))
    throw new RefusedEdit(`${nameOf(change.to)} is set already`);
  if (typeof path.at(-1) === "number" || typeof change.to.at(-1) !== "string")
    throw new RefusedEdit("only a key can be moved");
  if (!leavesParent(change)) return editorAt(draft, path).rename(draft, path, change.to.at(-1) as string);
  move(draft, path, startsWith(change.to, change.path) ? change.to : followAliases(draft, change.to));
}

/** The editor of the syntax in which the first `depth` steps of a path end. */
function editorAt(draft: Draft, path: Readonly<Path>, depth = path.length - 1): Editor {
  const { format } = draft;
  if (format === "json" || format === "jsonc" || bracketsAround(draft, path, depth)) return bracketEditor;
  return format === "yaml" ? yamlEditor : statementEditor;
}

function remove(draft: Draft, path: Readonly<Path>): void {
  editorAt(draft, path).remove(draft, path);
}

function removeAroundComments(draft: Draft, path: Readonly<Path>): void {
  const { text, document, layout } = draft;
  const trial = Object.assign(draft.fork(), { splices: [] as Splice[] });
  remove(trial, path);
  const splices = trial.splices.map((splice) => {
    const comments = document.comments.filter(({ start, end }) => start >= splice.start && end <= splice.end);
    const lines = comments.map(({ start, end }) => `${layout.indentAt(start)}${text.slice(start, end)}\n`);
    return { ...splice, text: splice.text + lines.join("") };
  });
  draft.apply(...splices);
}

function set(draft: Draft, path: Readonly<Path>, piece: Piece): void {
  const old = valueAt(draft.document.value, path);
  if (firstDifference(piece.value, old) === undefined) return;
  if (isMerged(draft, path)) return editorAt(draft, path).add(draft, path, path.length - 1, piece);
  if (old === undefined) return add(draft, path, piece);
  const steps = draft.find(path).node.kind === "alias" ? undefined : stepsBetween(old, piece.value);
  if (steps === undefined || steps.length > MAX_STEPS) return editorAt(draft, path).replace(draft, path, piece);
  for (const [step, value] of steps) {
    if (value === undefined) remove(draft, [...path, step]);
    else set(draft, [...path, step], { value });
  }
}

/** The members to set, and then those to remove, so that all others keep their spelling and their comments. */
function stepsBetween(old: unknown, value: unknown): [step: string | number, value?: unknown][] | undefined {
  const isSame = (one: unknown, other: unknown) => firstDifference(one, other) === undefined;
  if (isDict(old) && isDict(value) && Object.keys(value).length > 0) {
    const gone = Object.keys(old).filter((key) => !Object.hasOwn(value, key));
    return [
      ...orderedEntries(value).filter(([key, one]) => !isSame(one, valueAt(old, [key]))),
      ...gone.map((key): [string] => [key]),
    ];
  }
  if (!Array.isArray(old) || !Array.isArray(value) || value.length === 0) return undefined;
  const [sets, gone]: [[number, unknown][], [number][]] = [[], []];
  let at = 0;
  for (const item of value) {
    const kept = old.findIndex((one, index) => index >= at && isSame(one, item));
    for (; at < kept; at++) gone.unshift([at]);
    if (kept < 0) sets.push([at, item]);
    at++;
  }
  for (; at < old.length; at++) gone.unshift([at]);
  return [...sets, ...gone];
}

function add(draft: Draft, path: Readonly<Path>, piece: Piece): void {
  const { depth, node, entry } = draft.find(path);
  const [parent, steps] = [path.slice(0, depth), path.slice(depth)];
  const length = node.kind === "list" ? node.items.length : 0;
  const isBlank = node.kind === "scalar" && node.value === null;
  if (!isBlank && node.kind !== (typeof steps[0] === "number" ? "list" : "dict"))
    throw new RefusedEdit(`${nameOf(parent)} is not a ${typeof steps[0] === "number" ? "list" : "dict"}`);
  const gap = steps.findIndex((step, at) => typeof step === "number" && step !== (at === 0 ? length : 0));
  if (gap >= 0) throw new RefusedEdit(`${nameOf(path.slice(0, depth + gap + 1))} is past the end of its list`);

  const outer = editorAt(draft, parent);
  // In a file of blocks, `{}` and `[]` are only the way to write an empty one. A list of scalars reads well as it is.
  const isEmpty = /^(?:\{\s*\}|\[\s*\])$/.test(draft.text.slice(node.start, node.end));
  const wantsBlock = node.kind === "dict" || steps.length > 1 || isDict(piece.value);
  if (outer === yamlEditor && entry && (isBlank || (isEmpty && wantsBlock)))
    return outer.add(draft, path, depth, piece);
  if (isBlank) {
    outer.replace(draft, parent, { value: typeof steps[0] === "number" ? [] : {} });
    return add(draft, path, piece);
  }
  const listAt = steps.findIndex((step, at) => at > 0 && typeof step === "number");
  const editor = editorAt(draft, path, depth);
  if (listAt < 0) return editor.add(draft, path, depth, piece);
  editor.add(draft, path.slice(0, depth + listAt), depth, { value: nestedAt(steps.slice(listAt), piece.value) });
}

function move(draft: Draft, path: Readonly<Path>, to: Readonly<Path>): void {
  const editor = editorAt(draft, path);
  if (startsWith(to, path)) {
    // The key makes room for the block that takes its name.
    const aside = [...path.slice(0, -1), `${path.at(-1)}-moving-${draft.text.length}`];
    editor.rename(draft, path, aside.at(-1) as string);
    return move(draft, aside, to);
  }
  if (editor.moveScattered?.(draft, path, to, move)) return;
  add(draft, to, { value: valueAt(draft.document.value, path), ...editor.take(draft, path) });
  remove(draft, path);
}
