import { chmodSync, chownSync, closeSync, fsyncSync, openSync, renameSync, rmSync } from "node:fs";
import { errorCode } from "../../base/system-error.js";
import { deferSignals } from "../signals.js";
import { pause, writeAll } from "../terminal.js";
import { cannotWrite, nameBeside, type OutputTarget, targetOf } from "./target.js";

const RENAME_PAUSES = [10, 20, 40, 80, 160, 320, 640, 1280];

const pending = new Set<PendingFile>();
let stopDeferring: (() => void) | undefined;

/** Removes what has been written of every unfinished file. */
export function discardPendingFiles(): void {
  for (const file of pending) file.discard();
}

/**
 * A file that is written beside its target, and takes the target's place only when it is complete. It creates the
 * folder, follows a symbolic link, and keeps the target's mode. Whatever fails discards it and throws a `Failure`.
 * Signals wait while one is pending, so open it only when its content is ready.
 */
export class PendingFile {
  readonly target: OutputTarget;
  private descriptor: number | undefined;
  private temporary: string | undefined;

  /** `mode` is for a file that is new. */
  constructor(
    readonly path: string,
    mode = 0o666,
  ) {
    this.target = targetOf(path);
    const { existing, isStream, descriptor } = this.target;
    this.attempt(() => {
      if (isStream) return void (this.descriptor = descriptor ?? openSync(path, "a"));
      const temporary = nameBeside(this.target);
      if (pending.add(this).size === 1) stopDeferring = deferSignals(discardPendingFiles);
      this.descriptor = openSync(temporary, "ax", existing ? 0o600 : mode);
      this.temporary = temporary;
      // Node's permission model forbids the forms that take a descriptor.
      if (existing && process.getuid?.() === 0) chownSync(temporary, existing.uid, existing.gid);
      if (existing) chmodSync(temporary, existing.mode & 0o7777);
    });
  }

  write(content: string | Uint8Array): void {
    this.attempt(() => writeAll(this.descriptor as number, content));
  }

  /** Ends the writing, so that many files can wait for their `commit` without being open. */
  finish(): void {
    this.attempt(() => {
      if (this.temporary && this.descriptor !== undefined) flush(this.descriptor);
      this.close();
    });
  }

  commit(): void {
    this.finish();
    this.attempt(() => this.temporary && replace(this.temporary, this.target.path));
    this.temporary = undefined;
    this.discard();
  }

  /** Leaves a file that has been committed as it is. */
  discard(): void {
    this.close();
    if (this.temporary) rmSync(this.temporary, { force: true });
    this.temporary = undefined;
    if (pending.delete(this) && pending.size === 0) stopDeferring?.();
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && descriptor !== this.target.descriptor) closeSync(descriptor);
  }

  private attempt<Outcome>(action: () => Outcome): Outcome {
    try {
      return action();
    } catch (error) {
      this.discard();
      throw cannotWrite(this.path, error);
    }
  }
}

function flush(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // The permission model forbids it, and some file systems lack it.
    if (!["ERR_ACCESS_DENIED", "EINVAL", "ENOTSUP"].includes(errorCode(error) ?? "")) throw error;
  }
}

/** Windows refuses to replace a file that an editor or a virus scanner has open, which is seldom for long. */
function replace(from: string, to: string): void {
  for (const milliseconds of process.platform === "win32" ? RENAME_PAUSES : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
      pause(milliseconds);
    }
  }
  renameSync(from, to);
}
