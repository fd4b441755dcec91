// Reading a text costs far more than editing it, so all steps that do not get in each other's way share one reading.
import { isDict } from "../base/dict.js";
import { groupBy } from "../base/group-by.js";
import { nestedAt, type Path, pathKey, startsWith } from "../base/path.js";
import { countUpTo } from "../formats/text/lines.js";
import {
  type EditChange,
  firstOfEach,
  formatEditPath,
  inWorkingOrder,
  RefusedEdit,
  removesItem,
  valueAt,
} from "./change.js";
import type { Addition, EditDraft } from "./draft.js";
import { type EditStep, editorAt, planSteps } from "./plan-steps.js";
import type { Splice } from "./splice.js";
import { yamlEditor } from "./yaml-editor.js";

type StepOf<Kind> = Extract<EditStep, { kind: Kind }>;

/** The splices that some steps come to, on the text as it is. */
interface Attempt {
  steps: EditStep[];
  splices: Splice[];
}

/** Makes changes in a draft, as if one after the other. Whether the result has the right value is for the caller to check. */
export function makeChanges(draft: EditDraft, changes: readonly EditChange[]): void {
  for (const batch of inBatches(inWorkingOrder(changes).flatMap(withRoomMade))) {
    const planned = batch.flatMap((change) => planSteps(draft, change));
    // An anchor and its aliases come to the same steps.
    let steps = firstOfEach(planned, (step, index) => (step.kind === "add" ? index : step.kind + pathKey(step.path)));
    while (steps.length > 0) steps = makeSome(draft, steps);
  }
}

/** A key that moves into a block of its own name is first renamed, to make room for that block. */
function withRoomMade(change: EditChange): EditChange[] {
  if (change.kind !== "move" || change.path.length === 0 || !startsWith(change.to, change.path)) return [change];
  const aside = [...change.path.slice(0, -1), `${change.path.at(-1)}-while-it-moves`];
  return [
    { ...change, to: aside },
    { ...change, path: aside },
  ];
}

/** Puts each change into the batch after the last one that has a path around or inside its own. */
function inBatches(changes: readonly EditChange[]): EditChange[][] {
  const batches: EditChange[][] = [];
  const doneAt = new Map<string, number>();
  const doneInside = new Map<string, number>();
  for (const change of changes.filter((one) => !removesItem(one))) {
    const paths = change.kind === "move" ? [change.path, change.to] : [change.path];
    const own = paths.map(pathKey);
    const around = paths.flatMap((path) => path.map((_, depth) => pathKey(path.slice(0, depth))));
    const earlier = [...[...own, ...around].map((key) => doneAt.get(key)), ...own.map((key) => doneInside.get(key))];
    const batch = Math.max(...earlier.map((count) => count ?? 0));
    (batches[batch] ??= []).push(change);
    for (const key of own) doneAt.set(key, batch + 1);
    for (const key of around) doneInside.set(key, Math.max(doneInside.get(key) ?? 0, batch + 1));
  }
  return [...batches, changes.filter(removesItem)];
}

/** Makes the steps that can be made at once, and gives the others. Members are added before any is removed. */
function makeSome(draft: EditDraft, steps: readonly EditStep[]): EditStep[] {
  const rewrites = steps.filter((step) => step.kind === "rewrite");
  const additions = steps.filter((step) => step.kind === "add");
  let attempts: Attempt[];
  if (rewrites.length > 0) attempts = rewrites.map((step) => tryRewrite(draft, step));
  else if (additions.length > 0) attempts = tryAdditions(draft, additions);
  else attempts = tryRemovals(draft, steps as StepOf<"remove">[]);

  const made = withoutOverlaps(attempts);
  draft.apply(made.flatMap(({ splices }) => splices));
  const done = new Set(made.flatMap((attempt) => attempt.steps));
  const shift = indexShifter([...done]);
  return steps.filter((step) => !done.has(step)).map((step) => ({ ...step, path: shift(step.path) }));
}

function tryRewrite(draft: EditDraft, step: StepOf<"rewrite">): Attempt {
  const trial = draft.fork([]);
  step.make(trial, step.path);
  return { steps: [step], splices: trial.splices };
}

function tryAdditions(draft: EditDraft, steps: readonly StepOf<"add">[]): Attempt[] {
  const depthOf = ({ path, isNew }: StepOf<"add">) => (isNew ? path.length - 1 : draft.find(path).depth);
  const byParent = groupBy(steps, (step) => pathKey(step.path.slice(0, depthOf(step))));
  return [...byParent.values()].map((siblings) => {
    const depth = depthOf(siblings[0]!);
    // Of the steps that lack the same parent, the first makes it.
    const firsts = firstOfEach(siblings, ({ path, isNew }, index) =>
      isNew ? index : pathKey(path.slice(0, depth + 1)),
    );
    const trial = draft.fork([]);
    return { steps: addMembers(trial, depth, firsts), splices: trial.splices };
  });
}

/** Adds members to one list or dict, and gives the steps that this has done. */
function addMembers(draft: EditDraft, depth: number, steps: StepOf<"add">[]): EditStep[] {
  const { path, piece } = steps[0]!;
  const parent = path.slice(0, depth);
  if (depth === path.length) throw new RefusedEdit(`${formatEditPath(path)} is set twice`);
  const { node, entry } = draft.find(parent);
  const isBlank = node.kind === "scalar" && node.value === null;
  const kindOf = (step: EditStep) => (typeof step.path[depth] === "number" ? "list" : "dict");
  const misfit = steps.find((step) => kindOf(step) !== (isBlank ? kindOf(steps[0]!) : node.kind));
  if (misfit) throw new RefusedEdit(`${formatEditPath(parent)} is not a ${kindOf(misfit)}`);
  refuseGaps(steps, depth, node.kind === "list" ? node.items.length : 0);

  const outer = editorAt(draft, parent);
  // In a file of blocks, `{}` and `[]` are only the way to write an empty one. A list of scalars reads well as it is.
  const isEmpty = /^(?:\{\s*\}|\[\s*\])$/.test(draft.text.slice(node.start, node.end));
  const wantsBlock = node.kind === "dict" || path.length > depth + 1 || isDict(piece.value);
  const becomesBlock = outer === yamlEditor && entry && (isBlank || (isEmpty && wantsBlock));
  if (isBlank && !becomesBlock) {
    outer.replace(draft, parent, { value: kindOf(steps[0]!) === "list" ? [] : {} });
    return [];
  }
  const additions = steps.map((step) => additionOf(step, depth));
  const left = new Set((becomesBlock ? outer : editorAt(draft, path, depth)).add(draft, depth, additions));
  return steps.filter((_, index) => !left.has(additions[index]!));
}

function refuseGaps(steps: readonly StepOf<"add">[], depth: number, length: number): void {
  for (const [count, { path }] of steps.filter(({ isNew }) => !isNew).entries()) {
    const isGap = (step: string | number, at: number) =>
      at >= depth && typeof step === "number" && step !== (at === depth ? length + count : 0);
    const gap = path.findIndex(isGap);
    if (gap >= 0) throw new RefusedEdit(`${formatEditPath(path.slice(0, gap + 1))} is past the end of its list`);
  }
}

/** A list that is missing is written as a value, so that editors need to make only the dicts on the way. */
function additionOf({ path, piece }: StepOf<"add">, depth: number): Addition {
  const listAt = path.findIndex((step, at) => at > depth && typeof step === "number");
  if (listAt < 0) return { path, piece };
  const inner = path.slice(listAt);
  const spelling = (scalar: unknown, steps: Readonly<Path>) => piece.spelling?.(scalar, steps.slice(inner.length));
  return { path: path.slice(0, listAt), piece: { value: nestedAt(inner, piece.value), spelling } };
}

function tryRemovals(draft: EditDraft, steps: readonly StepOf<"remove">[]): Attempt[] {
  const byParent = groupBy(steps, ({ path }) => pathKey(path.slice(0, -1)));
  return [...byParent.values()].flatMap((siblings) => {
    // The last member waits for the others, since they decide what becomes of its comma and of its parent.
    const startOf = ({ path }: EditStep) => draft.find(path).node.start;
    const ordered = siblings.toSorted((a, b) => startOf(a) - startOf(b));
    return ordered.slice(0, ordered.length > 1 ? -1 : 1).map((step) => {
      const trial = draft.fork([]);
      if (valueAt(draft.document.value, step.path) !== undefined) editorAt(trial, step.path).remove(trial, step.path);
      const splices = trial.splices.map((splice) => (step.keepsComments ? aroundComments(draft, splice) : splice));
      return { steps: [step], splices };
    });
  });
}

function aroundComments({ text, lines }: EditDraft, splice: Splice): Splice {
  const comments = lines
    .commentsIn(splice)
    .map(({ start, end }) => `${lines.indentAt(start)}${text.slice(start, end)}\n`);
  return { ...splice, text: splice.text + comments.join("") };
}

/** Of two attempts that overlap, or that write at one offset, the later one waits. */
function withoutOverlaps(attempts: Attempt[]): Attempt[] {
  const waiting = new Set<number>();
  const all = attempts.flatMap(({ splices }, rank) => splices.map((splice) => ({ ...splice, rank })));
  let open: typeof all = [];
  for (const splice of all.sort((a, b) => a.start - b.start)) {
    const reaches = ({ end, text }: Splice) =>
      end > splice.start || (end === splice.start && text + splice.text !== "");
    open = open.filter((earlier) => reaches(earlier) && !waiting.has(earlier.rank));
    for (const { rank } of open)
      if (rank !== splice.rank && !waiting.has(splice.rank)) waiting.add(Math.max(rank, splice.rank));
    open.push(splice);
  }
  return attempts.filter((_, rank) => !waiting.has(rank));
}

/** Gives the function that carries a path past the items that some steps have put in and taken out. */
function indexShifter(done: readonly EditStep[]): (path: Readonly<Path>) => Readonly<Path> {
  const indexesOf = (steps: readonly EditStep[]) => {
    const items = steps.filter(({ path }) => typeof path.at(-1) === "number");
    const lists = [...groupBy(items, ({ path }) => pathKey(path.slice(0, -1)))];
    return new Map(
      lists.map(([list, own]) => [list, own.map(({ path }) => Number(path.at(-1))).sort((a, b) => a - b)]),
    );
  };
  const added = indexesOf(done.filter((step) => step.kind === "add" && step.isNew));
  const removed = indexesOf(done.filter(({ kind }) => kind === "remove"));
  return (path) =>
    path.map((step, depth) => {
      if (typeof step !== "number") return step;
      const list = pathKey(path.slice(0, depth));
      return step + countUpTo(added.get(list) ?? [], step) - countUpTo(removed.get(list) ?? [], step - 1);
    });
}
