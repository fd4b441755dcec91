import type { Path } from "../base/path.js";
import type { Draft } from "./draft.js";

/** A value to write, and for one that is moved, what comes along. */
export interface Piece {
  value: unknown;
  /** The first spelling to try. */
  spelling?: string | undefined;
  /** All that followed the key's `:` or `=`, with the key's indentation taken from its further lines. */
  written?: string;
  /** `written` has comments inside it, which a new spelling would lose. */
  hasComments?: boolean;
  above?: string[];
  /** With the spaces before it. */
  beside?: string;
}

/** The steps that every change is made of, for one kind of syntax. No path leads through an alias. */
export interface Editor {
  /** Writes another value at a path that is there. */
  replace(draft: Draft, path: Readonly<Path>, piece: Piece): void;
  /** Writes a path of which the first `depth` steps are there. */
  add(draft: Draft, path: Readonly<Path>, depth: number, piece: Piece): void;
  remove(draft: Draft, path: Readonly<Path>): void;
  rename(draft: Draft, path: Readonly<Path>, key: string): void;
  /** What a key takes along when it moves. */
  take(draft: Draft, path: Readonly<Path>): Omit<Piece, "value">;
  /** Moves what is not written in one place, and tells whether it did. */
  moveScattered?(draft: Draft, path: Readonly<Path>, to: Readonly<Path>, move: Mover): boolean;
}

/** Moves one key. */
export type Mover = (draft: Draft, path: Readonly<Path>, to: Readonly<Path>) => void;
