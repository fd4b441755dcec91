/** What a file says about a key or an item, beyond its value. */
export interface Remark {
  comment?: string | undefined;
  group?: string | undefined;
  /** The type that a blank value stands for. */
  blankType?: string | undefined;
  /** The number is written as a fraction, as `1.0` is. */
  isFloat?: boolean;
  /** The key is commented out, so that its value is only an example. */
  isCommentedOut?: boolean;
  /** The value depends on a variable that the file does not set. */
  isUnresolved?: boolean;
  /** The value is built from a secret. */
  isSecret?: boolean;
}

/** The remarks of some samples, by the dict or list that holds the value. */
export class Remarks {
  private readonly byOwner = new WeakMap<object, Map<string | number, Remark>>();

  get(owner: object, key: string | number): Remark | undefined {
    return this.byOwner.get(owner)?.get(key);
  }

  add(owner: object, key: string | number, remark: Remark): void {
    const remarks = this.byOwner.get(owner) ?? new Map<string | number, Remark>();
    this.byOwner.set(owner, remarks.set(key, { ...remarks.get(key), ...remark }));
  }
}
