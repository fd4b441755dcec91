import { bullets, type Inline, isBreak, joinInline, type Passage, tidy } from "../markdown/inline.js";

/** One fact about a value. Its words start in lower case and have no full stop. */
export interface KeyNote {
  words: Inline[];
  /** The list that the words introduce. */
  items?: Inline[][] | undefined;
  /** Alone, it does not earn a key a row. */
  isMinor?: boolean | undefined;
}

/** A list of values that is too long to stand in a sentence. */
export interface Fold {
  /** Equal for folds that have the same content. */
  id: string;
  summary: string;
  inside: Passage[];
  /** Stands in the sentence where nothing can be folded. */
  inPlace: Inline[];
}

/** The piece of a sentence that stands for a fold. It has no address until the page has placed that. */
export function foldLink(fold: Fold): Inline {
  return { href: "", inside: [fold.summary], fold } as Inline;
}

/** The notes with each fold replaced by what `place` gives for it. */
export function placeFolds(notes: readonly KeyNote[], place: (fold: Fold) => Inline[]): KeyNote[] {
  const fill = (words: Inline[]) =>
    words.flatMap((piece) => (typeof piece === "object" && "fold" in piece ? place(piece.fold as Fold) : piece));
  return notes.map(({ words, items, isMinor }) => ({ words: fill(words), items: items?.map(fill), isMinor }));
}

/** The notes with each fold written out, for where nothing can be folded. */
export function unfolded(notes: readonly KeyNote[]): KeyNote[] {
  return placeFolds(notes, ({ inPlace }) => inPlace);
}

/** A note of each phrase that has words. */
export function asNotes(...phrases: readonly Inline[][]): KeyNote[] {
  return phrases.filter((words) => words.length > 0).map((words) => ({ words }));
}

/** Puts a label before some notes, and makes one of those that have no list. */
export function labelled(label: readonly Inline[], notes: readonly KeyNote[]): KeyNote[] {
  const start = label.length > 0 ? [...label, ": "] : [];
  const plain = notes.filter(({ items }) => !items);
  const phrases = plain.map((note) => note.words);
  const words = joinInline(phrases, "; ");
  return [
    ...(plain.length > 0 ? [{ words: [...start, ...words], isMinor: plain.every(({ isMinor }) => isMinor) }] : []),
    ...notes.filter(({ items }) => items).map((note) => ({ ...note, words: [...start, ...note.words] })),
  ];
}

/** Notes or phrases without repeats. */
export function distinctWords<Words>(all: readonly Words[]): Words[] {
  return [...new Map(all.map((one) => [idOf(one), one])).values()];
}

/** A text that is equal for notes that say the same. */
export function idOf(words: unknown): string {
  return JSON.stringify(words, (key, part: unknown) => (key === "fold" ? (part as Fold).id : part));
}

/** The notes as running text, for a cell. What has lines of its own comes last. */
export function runningText(notes: readonly KeyNote[]): Inline[] {
  const line: Inline = { break: "line" };
  const isTall = ({ words, items }: KeyNote) => items !== undefined || words.some(isBreak);
  const tall = notes.filter(isTall).map((note) => joinInline([firstLineOf(note), ...(note.items ?? [])], line));
  const short = notes.filter((note) => !isTall(note)).map(({ words }) => words);
  return [...sentences(short), " ", ...joinInline(tall, line)];
}

/** The notes as the items of a list. */
export function listItems(notes: readonly KeyNote[]): Passage[][] {
  return notes.map((note) => [{ paragraph: firstLineOf(note) }, ...(note.items ? [bullets(note.items)] : [])]);
}

function firstLineOf({ words, items }: KeyNote): Inline[] {
  return sentences([items ? [...words, ":"] : words]);
}

/** A comment, followed by what else is said. */
export function followedBy(comment: Inline[], notes: Inline[]): Inline[] {
  if (comment.length === 0) return notes;
  return comment.some(isBreak) ? [...comment, { break: "paragraph" }, ...notes] : [...closed(comment), " ", ...notes];
}

/** Makes a sentence of each phrase that has words, with a capital and a full stop. */
export function sentences(phrases: readonly (readonly Inline[])[]): Inline[] {
  const capital = ([first = "", ...others]: readonly Inline[]) =>
    closed([typeof first === "string" ? first.replace(/^[a-z]/, (letter) => letter.toUpperCase()) : first, ...others]);
  return joinInline(phrases.filter((phrase) => phrase.length > 0).map(capital), " ");
}

/** Ends a text with a full stop, unless it has its own. */
export function closed(text: readonly Inline[]): Inline[] {
  const pieces = tidy(text);
  const last = pieces.at(-1);
  const end = typeof last === "object" && "style" in last ? last.inside.at(-1) : last;
  return typeof end === "string" && /[.!?:;…。！？][)"”]?$/.test(end) ? pieces : [...pieces, "."];
}
