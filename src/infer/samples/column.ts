import { type Dict, orderedKeys } from "../../base/dict.js";
import type { Remark, Remarks } from "./remarks.js";
import type { SampleSecrets } from "./sample-secrets.js";

/** All that the samples have in one place, such as under one key. */
export class Column {
  readonly values: unknown[] = [];
  readonly remarks: Remark[] = [];
  /** Those of the values that are secrets. */
  readonly secrets: unknown[] = [];
  /** How many samples set the key. */
  count = 0;

  /** One column of the values of several. */
  static join(columns: Iterable<Column>): Column {
    const joined = new Column();
    for (const column of columns) {
      for (const value of column.values) joined.values.push(value);
      for (const remark of column.remarks) joined.remarks.push(remark);
      for (const secret of column.secrets) joined.secrets.push(secret);
    }
    return joined;
  }
}

/** Sorts the members of lists and dicts into columns. */
export class Columns {
  constructor(
    private readonly remarks: Remarks,
    private readonly secrets: SampleSecrets,
  ) {}

  ofItems(lists: Iterable<unknown[]>): Column {
    const column = new Column();
    for (const list of lists) list.forEach((_, index) => this.add(column, list, index));
    return column;
  }

  /** A key with no value has a column only if its file says something about it. */
  ofKeys(dicts: Iterable<Dict>): Map<string, Column> {
    const columns = new Map<string, Column>();
    for (const dict of dicts) {
      for (const key of orderedKeys(dict)) {
        if (dict[key] === undefined && !this.remarks.get(dict, key)) continue;
        if (!columns.has(key)) columns.set(key, new Column());
        this.add(columns.get(key) as Column, dict, key);
      }
    }
    return columns;
  }

  private add(column: Column, owner: object, key: string | number): void {
    const value = (owner as Dict)[key];
    const remark = this.remarks.get(owner, key);
    if (remark) column.remarks.push(remark);
    if (this.secrets.has(owner, key)) column.secrets.push(value);
    if (value === undefined) return;
    column.values.push(value);
    if (!remark?.isCommentedOut) column.count++;
  }
}
