import { upperSnake } from "../config/variables/variables.js";

/** What a file says about a key or an item, beyond its value. */
export interface Remark {
  comment?: string | undefined;
  group?: string | undefined;
  /** The type that a blank value stands for. */
  blankType?: string | undefined;
  /** The text that a number or a bool was read from, in a format that has only texts. */
  text?: string;
  /** The number is written as a fraction, as `1.0` is. */
  isFloat?: boolean;
  /** The key is commented out, so that its value is only an example. */
  isCommentedOut?: boolean;
  /** The value depends on a variable that the file does not set. */
  isUnresolved?: boolean;
  /** The value is only the argument of another program's tag, as in `!secret NAME`. */
  isTagged?: boolean;
  /** Whether the value is a secret, where that is known and need not be guessed. */
  isSecret?: boolean;
  /** The dict is known to take other keys, whose values are like those that it has. */
  isMap?: boolean;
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

/** The words of a key or a sentence, in lower case: `googleAPIKey` and `GOOGLE_API_KEY` are `google api key`. */
export function wordsIn(text: string): string[] {
  const snake = upperSnake(text).toLowerCase();
  return snake.match(/[a-z]+/g) ?? [];
}
