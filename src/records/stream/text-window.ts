import type { Decoded } from "../../formats/text/decode.js";
import { StreamError, MARGIN, type Mark, TextPassage } from "./passage.js";

/** How many characters are parsed and checked at a time. */
export const BATCH = 32_768;

/** The part of a streamed file's text that is in memory, with a cursor. What lies behind the cursor is let go. */
export class TextWindow {
  passage = new TextPassage("");
  /** The cursor. `fill` and `widen` make a new passage, and move it to the same place in that. */
  at = 0;
  private readonly ahead: Decoded[] = [];
  private isDrained = false;

  /** `size` is the limit of that name. */
  constructor(
    private readonly pieces: AsyncIterator<Decoded>,
    readonly size: number,
  ) {}

  get text(): string {
    return this.passage.text;
  }

  get mark(): Mark {
    return { passage: this.passage, at: this.at };
  }

  /** The passage goes on to the end of the file. */
  get isLast(): boolean {
    return this.isDrained && this.ahead.length === 0;
  }

  /** Makes sure of so many characters after the cursor, if the file has them. False if it has none. */
  async fill(count: number): Promise<boolean> {
    let pieces = 0;
    for (let length = this.text.length - this.at; length < count + MARGIN; pieces++) {
      const piece = await this.peek(pieces);
      if (piece === undefined) break;
      length += piece.text.length;
    }
    if (pieces > 0) this.take(pieces);
    return this.at < this.text.length;
  }

  /**
   * For something that starts at the cursor and does not end in the passage: takes in at least as much again, and on
   * to a match of `ending`. False, with nothing taken in, if that thing is sure to be past the `size` limit.
   */
  async widen(ending: RegExp): Promise<boolean> {
    const before = this.text.length - this.at;
    let [length, pieces, mayEnd] = [before, 0, false];
    while (!mayEnd || length < Math.min(before * 2, this.size)) {
      if (length > this.size + MARGIN) return false;
      const piece = await this.peek(pieces++);
      if (piece === undefined) break;
      length += piece.text.length;
      mayEnd ||= ending.test(piece.text);
    }
    await this.fill(length);
    return true;
  }

  /** Moves the cursor to the next match of a pattern of one or two characters, however far. False at the end. */
  async skipTo(pattern: RegExp): Promise<boolean> {
    for (;;) {
      const found = this.text.slice(this.at).search(pattern);
      const isOver = found >= 0 || this.isLast;
      this.at = found >= 0 ? this.at + found : Math.max(this.at, this.text.length - (isOver ? 0 : 1));
      await this.fill(2);
      if (isOver) return found >= 0;
    }
  }

  /** Tells whether a stretch of the passage has more bytes than the `size` limit. */
  isOversize(start: number, end: number): boolean {
    return (end - start) * 3 > this.size && Buffer.byteLength(this.text.slice(start, end)) > this.size;
  }

  private async peek(index: number): Promise<Decoded | undefined> {
    if (index >= this.ahead.length && !this.isDrained) {
      const next = await this.pieces.next();
      if (next.done) this.isDrained = true;
      else this.ahead.push(next.value);
    }
    return this.ahead[index];
  }

  private take(count: number): void {
    const pieces = this.ahead.splice(0, count);
    const start = Math.max(0, this.at - MARGIN);
    let offset = this.text.length - start;
    const texts = pieces.map(({ text }) => text);
    const passage = this.passage.from(start, texts);
    this.passage = passage;
    this.at -= start;
    for (const { text, fault } of pieces) {
      if (fault) throw new StreamError({ ...fault, passage, at: offset + fault.at });
      offset += text.length;
    }
  }
}
