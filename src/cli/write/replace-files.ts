import { readFileSync, statSync } from "node:fs";
import { lockSync } from "proper-lockfile";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { causeOf, errorCode } from "../../base/system-error.js";
import { decodeText } from "../../formats/text/decode.js";
import { Failure } from "../command.js";
import { pause } from "../terminal.js";
import { PendingFile } from "./pending-file.js";
import { cannotWrite, nameBeside, type OutputTarget } from "./target.js";

// A lock is held only to compare and rename, so one of this age was left by a process that was killed.
const STALE_MILLISECONDS = 5000;
const PAUSE_MILLISECONDS = 10;
const MAX_PAUSES = 3000;

/** How often a command starts again because another writer came first. */
export const MAX_TURNS = 200;

/** The new content of a file. */
export interface Replacement {
  path: string;
  content: string | Uint8Array;
  /** What `currentBytes` gave when the content was worked out. */
  before: Buffer | undefined;
  /** For a file that is new. */
  mode?: number | undefined;
}

/** Thrown when a file is no longer the one that its new content was worked out from. Nothing has been written. */
export class ChangedMeanwhile extends Failure {
  constructor(path: string) {
    super(`cannot write ${path}: another program has changed it since it was read`);
  }
}

/** The bytes of a file; `undefined` if there is none, or if it is a pipe, a device or a folder. */
export function currentBytes(path: string): Buffer | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw cannotWrite(path, error);
  }
}

/** Reads a file that a person wrote, however it was saved. */
export function readPage(path: string): { bytes: Buffer; text: string } {
  try {
    const bytes = readFileSync(path);
    const { text, fault } = decodeText(bytes, DEFAULT_LIMITS);
    if (fault) throw new Error(`${fault.message}: save it as UTF-8`);
    return { bytes, text };
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Reads, changes and replaces files, and does it all again whenever another writer of one of them came first. */
export function takeTurns<Result>(rewrite: () => Result): Result {
  for (let turn = 1; ; turn++) {
    try {
      return rewrite();
    } catch (error) {
      if (!(error instanceof ChangedMeanwhile) || turn === MAX_TURNS) throw error;
    }
  }
}

/** Writes all of some files whole, or none. Under their locks, each must still be as it was read. */
export function replaceFiles(replacements: readonly Replacement[]): void {
  const files = new Map<string, Replacement & { pending: PendingFile }>();
  const releases: (() => void)[] = [];
  try {
    for (const replacement of replacements) {
      const pending = new PendingFile(replacement.path, replacement.mode);
      // One file may be known under two names.
      files.get(pending.target.path)?.pending.discard();
      files.set(pending.target.path, { ...replacement, pending });
      pending.write(replacement.content);
      pending.finish();
    }
    // Every process locks in the same order, so that no two wait for each other.
    const inOrder = [...files.keys()].sort().map((path) => files.get(path)!);
    for (const { path, before, pending } of inOrder) {
      if (pending.target.isStream) continue;
      releases.push(lock(path, pending.target));
      const now = currentBytes(path);
      const isSame = now && before ? now.equals(before) : now === before;
      if (!isSame) throw new ChangedMeanwhile(path);
    }
    for (const { pending } of inOrder) pending.commit();
  } finally {
    for (const release of releases) release();
    for (const { pending } of files.values()) pending.discard();
  }
}

/** Waits for the lock of a file, and gives the function that releases it. */
function lock(name: string, target: OutputTarget): () => void {
  const lockfilePath = nameBeside(target, "specdir-lock");
  for (let pauses = 0; ; pauses++) {
    try {
      return lockSync(target.path, { lockfilePath, realpath: false, stale: STALE_MILLISECONDS });
    } catch (error) {
      if (errorCode(error) !== "ELOCKED") throw cannotWrite(name, error);
      if (pauses === MAX_PAUSES) throw new Failure(`cannot write ${name}: another process holds ${lockfilePath}`);
      pause(PAUSE_MILLISECONDS);
    }
  }
}
