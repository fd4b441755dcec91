import type { Inline } from "./inline.js";

/** What Markdown calls a block: a part of a text that has lines of its own. */
export type Passage =
  | { paragraph: Inline[] }
  /** `start` is the first number of a numbered list. */
  | { list: Passage[][]; start?: number | undefined }
  /** `isOwn` if specdir wrote the code. */
  | { fence: string; language: string; isOwn?: boolean }
  | { quote: Passage[] }
  /** The first row is the header. */
  | { table: Inline[][][] }
  /** Hidden behind its summary until the reader opens it. */
  | { fold: string; inside: Passage[] };

/** A list of texts. */
export function bullets(items: readonly Inline[][]): Passage {
  return { list: items.map((paragraph) => [{ paragraph }]) };
}
