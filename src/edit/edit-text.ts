import { isDict } from "../base/dict.js";
import { isError } from "../base/issue.js";
import { type Path, startsWith } from "../base/path.js";
import type { DocumentFormat, ReadOptions } from "../formats/document.js";
import { type Change, changedValue, leavesParent, nameOf, RefusedEdit } from "./change.js";
import { type Excuse, firstDifference } from "./compare.js";
import { Draft } from "./draft.js";
import { makeChange } from "./make-change.js";
import { applySplices, inOrder, insertion, replacement, type Splice, toSavedEndings } from "./splice.js";

/** A file to edit: its decoded text without a BOM, and how it is read. */
export interface Editable {
  text: string;
  format: DocumentFormat;
  options: ReadOptions;
}

/** The splices that make some changes, or why they cannot be made. The reason names paths, and never a value. */
export type Outcome = { splices: Splice[] } | { refused: string };

/** Some changes with the splices that are meant to make them. */
interface Plan {
  indexes: number[];
  splices: Splice[];
}

/** Makes changes one after the other, all or none. The result is read again, and must differ in nothing else. */
export function editText(file: Editable, changes: readonly Change[]): Outcome {
  return editTogether(file, [changes]).outcomes[0]!;
}

/**
 * Makes as many of some independent edits as can be made at once, with few readings. An edit that must wait for another
 * has no outcome. Edits that come to the same splices, as those of an anchor and its aliases do, count as one.
 */
export function editTogether(file: Editable, edits: readonly (readonly Change[])[]) {
  const outcomes: (Outcome | undefined)[] = edits.map(() => undefined);
  const base = Draft.of(file.text.replace(/\r\n?/g, "\n"), file.format, file.options);
  // So that the last line is no special case, it has a newline while it is being edited.
  if (base.text !== "" && !base.text.endsWith("\n")) base.apply(insertion(base.text.length, "\n"));
  const settle = ({ indexes }: Plan, outcome: Outcome) => indexes.forEach((index) => (outcomes[index] = outcome));
  const saved = toSavedEndings(file.text);
  const splicesOf = (plans: Plan[]) => inOrder(plans.flatMap(({ splices }) => splices)).map(saved);
  const faultOf = (plans: Plan[]) => {
    const changes = plans.flatMap(({ indexes }) => indexes.map((index) => edits[index]!));
    // Every path counts in the file as it is, so a key's value, and what lies inside it, is changed before it is moved.
    const turnOf = ([first]: readonly Change[]) =>
      first?.kind === "move" ? -first.path.length : -Number.MAX_SAFE_INTEGER;
    const deepestFirst = changes.sort((a, b) => turnOf(a) - turnOf(b));
    return refusalOf(() => verify(base, applySplices(file.text, splicesOf(plans)), deepestFirst.flat()));
  };

  let accepted: Plan[] = [];
  const accept = (plans: Plan[]): void => {
    const fault = plans.length === 0 ? undefined : faultOf([...accepted, ...plans]);
    if (fault === undefined) accepted = [...accepted, ...plans];
    else if (plans.length > 1) for (const half of [plans.splice(0, plans.length >> 1), plans]) accept(half);
    else {
      const refused = accepted.length === 0 ? fault : faultOf(plans);
      if (refused !== undefined) settle(plans[0]!, { refused });
    }
  };
  accept(withoutOverlaps(planAll(base, edits, outcomes)));
  for (const plan of accepted) settle(plan, { splices: splicesOf([plan]) });
  return { outcomes, splices: splicesOf(accepted) };
}

function planAll(base: Draft, edits: readonly (readonly Change[])[], outcomes: (Outcome | undefined)[]): Plan[] {
  const plans = new Map<string, Plan>();
  const left = new Set<string>();
  for (const [index, changes] of edits.entries()) {
    // What becomes of a dict depends on whether the key that leaves it is its last, so they leave one at a time.
    const parents = changes.filter(leavesParent).map(({ path }) => JSON.stringify(path.slice(0, -1)));
    if (parents.some((parent) => left.has(parent))) continue;
    const draft = base.fork();
    const refused = refusalOf(() => changes.forEach((change) => makeChange(draft, change)));
    if (refused !== undefined) outcomes[index] = { refused };
    else {
      for (const parent of parents) left.add(parent);
      const splices = base.splices.length === 0 ? draft.splices : withoutLastNewline(draft, base.splices[0]!);
      const identity = JSON.stringify(splices);
      if (!plans.has(identity)) plans.set(identity, { indexes: [], splices });
      plans.get(identity)!.indexes.push(index);
    }
  }
  return [...plans.values()];
}

function withoutLastNewline(draft: Draft, added: Splice): Splice[] {
  const { start, end, text } = draft.splices.at(-1)!;
  if (start === added.start && end === added.end && text === added.text) return draft.splices.slice(0, -1);
  draft.apply(replacement({ start: Math.max(draft.text.length - 1, 0), end: draft.text.length }));
  return draft.splices;
}

/** Of two plans whose splices touch, the later one waits. */
function withoutOverlaps(plans: Plan[]): Plan[] {
  const waiting = new Set<number>();
  const all = plans.flatMap(({ splices }, rank) => splices.map((splice) => ({ ...splice, rank })));
  let open: typeof all = [];
  for (const splice of all.sort((a, b) => a.start - b.start)) {
    open = open.filter(({ end, rank }) => end >= splice.start && !waiting.has(rank));
    for (const { rank } of open)
      if (rank !== splice.rank && !waiting.has(splice.rank)) waiting.add(Math.max(rank, splice.rank));
    open.push(splice);
  }
  return plans.filter((_, rank) => !waiting.has(rank));
}

function refusalOf(attempt: () => void): string | undefined {
  try {
    return void attempt();
  } catch (error) {
    if (error instanceof RefusedEdit) return error.message;
    throw error;
  }
}

function verify(base: Draft, text: string, changes: readonly Change[]): void {
  const [before, after] = [base.document, base.read(text)];
  const errors = after.issues.filter(isError);
  if (after.value === undefined || errors.length > before.issues.filter(isError).length)
    throw new RefusedEdit(`the file would not be valid: ${errors[0]?.message}`);
  const difference = firstDifference(changedValue(before.value, changes), after.value, excuseFor(base.format, changes));
  if (difference === undefined) return;
  const isTouched = (path: Readonly<Path>) => startsWith(difference, path) || startsWith(path, difference);
  const isOwn = changes.some((change) => isTouched(change.path) || (change.kind === "move" && isTouched(change.to)));
  const cause = before.find(difference).alias ? ", through an anchor" : "";
  throw new RefusedEdit(`${nameOf(difference)} would ${isOwn ? "not be read back as intended" : "change too"}${cause}`);
}

function excuseFor(format: DocumentFormat, changes: readonly Change[]): Excuse {
  const isEmpty = (value: unknown): boolean =>
    (isDict(value) || Array.isArray(value)) && Object.values(value).every(isEmpty);
  return (wanted, found, path) => {
    // A key of INI that is no longer repeated is a text, which a list rule reads as its one item.
    if (format === "ini" && Array.isArray(wanted) && wanted.length === 1 && wanted[0] === found) return true;
    // A table of TOML that has no header of its own goes with its last key.
    const isLeft = changes.some((change) => change.kind !== "set" && startsWith(change.path.slice(0, -1), path));
    return (format === "toml" || format === "ini") && found === undefined && isLeft && isEmpty(wanted);
  };
}
