/** Something that may be written in place of the word at the caret. */
export interface Completion {
  kind: "key" | "value";
  label: string;
  /**
   * What to write: the caret comes to rest after `before`, with `selected` selected. A second line is indented
   * from the first.
   */
  before: string;
  selected?: string;
  after?: string;
  /** One line: the type, and whether it is required or what its default is. */
  detail?: string | undefined;
  /** Markdown. */
  docs?: string | undefined;
  isDeprecated?: boolean;
}

/** What may be written at a caret, the likeliest first. */
export interface Completions {
  /** The word that each of them replaces. */
  start: number;
  end: number;
  /** The quote that the word starts with, or the empty text. */
  quote: string;
  items: Completion[];
  /** Where the entry before this one lacks its comma. */
  missingComma?: number | undefined;
}
