import { type Dict, isDict, orderedKeys } from "../base/dict.js";
import { BOOL, FRACTION, INT, isDate, kindOf, NULL, NUMBER, OTHER, TEXT } from "../rules/kind.js";
import type { Remark, Remarks } from "./remarks.js";
import type { SampleSecrets } from "./secrets/sample-secrets.js";

/** All that the samples have in one place, such as under one key. */
export class SampleColumn {
  readonly values: unknown[] = [];
  readonly remarks: Remark[] = [];
  /** Those of the values that are secrets. */
  readonly secrets: unknown[] = [];
  /** How many samples set the key. */
  count = 0;

  /** One column of the values of several. */
  static join(columns: Iterable<SampleColumn>): SampleColumn {
    const joined = new SampleColumn();
    for (const column of columns) {
      for (const value of column.values) joined.values.push(value);
      for (const remark of column.remarks) joined.remarks.push(remark);
      for (const secret of column.secrets) joined.secrets.push(secret);
    }
    return joined;
  }

  /** A blank under a name such as `auth` is no sign of a secret where another sample has a block. */
  forgetBlankSecrets(): void {
    const isGuess = !this.remarks.some(({ isSecret }) => isSecret);
    if (isGuess && this.secrets.every((secret) => secret === null) && this.values.some(isDict)) this.secrets.length = 0;
  }

  /** The names of the types of its scalars, or `undefined` if any value may go here. `blankType` is a guess for a blank. */
  scalarTypes(blankType?: string): string[] | undefined {
    let kinds = this.remarks.some(({ isFloat }) => isFloat) ? FRACTION : 0;
    let hasDates = false;
    for (const value of this.values) {
      if (isDate(value)) hasDates = true;
      else kinds |= kindOf(value);
    }
    if (kinds & OTHER) return undefined;
    const names = [
      kinds & BOOL && "bool",
      kinds & FRACTION ? "float" : kinds & INT && "int",
      hasDates && "datetime",
      kinds & TEXT && "str",
      kinds & NULL && "null",
    ].filter((name) => typeof name === "string");
    if (!this.values.every((value) => value === null || value === "")) return names;

    // A blank that nobody has filled in yet says nothing about its type.
    const stated = this.remarks.find((remark) => remark.blankType)?.blankType ?? blankType;
    return stated === undefined ? undefined : [...new Set([stated, ...names])];
  }
}

/** Sorts the members of lists and dicts into columns. */
export class ColumnSorter {
  constructor(
    private readonly remarks: Remarks,
    private readonly secrets: SampleSecrets,
  ) {}

  ofItems(lists: Iterable<unknown[]>): SampleColumn {
    const column = new SampleColumn();
    for (const list of lists) list.forEach((_, index) => this.add(column, list, index));
    return column;
  }

  /** A key with no value has a column only if its file says something about it. */
  ofKeys(dicts: Iterable<Dict>): Map<string, SampleColumn> {
    const columns = new Map<string, SampleColumn>();
    for (const dict of dicts) {
      for (const key of orderedKeys(dict)) {
        if (dict[key] === undefined && !this.remarks.get(dict, key)) continue;
        if (!columns.has(key)) columns.set(key, new SampleColumn());
        this.add(columns.get(key) as SampleColumn, dict, key);
      }
    }
    for (const column of columns.values()) column.forgetBlankSecrets();
    return columns;
  }

  private add(column: SampleColumn, owner: object, key: string | number): void {
    const value = (owner as Dict)[key];
    const remark = this.remarks.get(owner, key);
    if (remark) column.remarks.push(remark);
    if (this.secrets.has(owner, key)) column.secrets.push(value);
    if (value === undefined) return;
    if (!remark?.isTagged) column.values.push(value);
    if (!remark?.isCommentedOut) column.count++;
  }
}

/**
 * Tells whether the keys of some dicts are data, and not names that a spec should list. `columns` has one for each key,
 * and `sizes` the number of keys of each dict that has any. `areSparse` says that keys are often left out here.
 */
export function isMap(columns: readonly SampleColumn[], sizes: readonly number[], areSparse: boolean): boolean {
  let kinds = 0;
  let entries = 0;
  for (const { values } of columns) {
    entries += values.length;
    for (const value of values) kinds |= kindOf(value);
  }
  kinds &= ~NULL;
  const shared = columns.filter(({ values }) => values.length === sizes.length).length;
  const filled = entries / (columns.length * sizes.length);
  const areAlike = (kinds & ~NUMBER) === 0 || (kinds & (kinds - 1)) === 0;
  // Settings differ in type and are often left out, so it takes many keys that seldom repeat to tell a map from them.
  if (areSparse || !areAlike) return shared === 0 && columns.length >= 16 && filled <= 0.25;
  const noneHasAll = sizes.every((size) => size < columns.length);
  if (shared === 0) return noneHasAll || filled <= 0.6;
  return noneHasAll && (kinds & (TEXT | BOOL) ? filled <= 0.25 : columns.length > shared * 2);
}
