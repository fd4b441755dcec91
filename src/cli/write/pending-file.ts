import { basename, dirname, join, resolve } from "node:path";
import { causeOf, errorCode } from "../../base/system-error.js";
import { Failure } from "../failure.js";

const pending = new Set<PendingFile>();

/** Removes what has been written of every unfinished file. */
export function discardPendingFiles(): void {
  for (const file of pending) file.discard();
}

/** Writes a file whole or not at all. */
export function writeWhole(path: string, content: string | Uint8Array, mode?: number): void {
  const file = new PendingFile(path, mode);
  file.write(content);
  file.commit();
}

/**
 * A file that is written beside its target, and takes the target's place only when it is complete. It creates the
 * folder, follows a symbolic link, and keeps the target's mode. Whatever fails discards it and throws a `Failure`.
 */
export class PendingFile {
  /** The bytes written so far. */
  length = 0;
  private readonly files: typeof import("fs-extra") = require("fs-extra");
  private descriptor: number | undefined;
  private move: { from: string; to: string } | undefined;

  /** `mode` is for a file that is new. */
  constructor(
    readonly path: string,
    mode = 0o666,
  ) {
    const { files } = this;
    this.attempt(() => {
      const existing = this.statOrNothing(path);
      // A device or a pipe, such as /dev/stdout, cannot be replaced; a folder fails here.
      if (existing && !existing.isFile()) return void (this.descriptor = files.openSync(path, "w"));
      // Renaming asks only the folder's permission.
      if (existing && (existing.mode & 0o222) === 0) throw new Error("the file is read-only");
      if (existing) files.accessSync(path, files.constants.W_OK);
      const to = this.follow(path);
      files.ensureDirSync(dirname(to));
      const from = join(dirname(to), `.${basename(to).slice(0, 60)}.${process.pid}.${pending.size}.tmp`);
      this.descriptor = files.openSync(from, "ax", existing ? 0o600 : mode);
      this.move = { from, to };
      pending.add(this);
      if (existing && process.getuid?.() === 0) files.fchownSync(this.descriptor, existing.uid, existing.gid);
      if (existing) files.fchmodSync(this.descriptor, existing.mode & 0o7777);
    });
  }

  write(content: string | Uint8Array): void {
    this.attempt(() => this.files.writeFileSync(this.descriptor as number, content));
    this.length += Buffer.byteLength(content);
  }

  /** Takes back what was written after the first `length` bytes, unless it has gone down a pipe. */
  truncate(length: number): void {
    if (this.move) this.attempt(() => this.files.ftruncateSync(this.descriptor as number, (this.length = length)));
  }

  /** Ends the writing, so that many files can wait for their `commit` without being open. */
  finish(): void {
    this.attempt(() => {
      if (this.move && this.descriptor !== undefined) this.files.fsyncSync(this.descriptor);
      this.close();
    });
  }

  commit(): void {
    this.finish();
    this.attempt(() => {
      if (this.move) this.files.renameSync(this.move.from, this.move.to);
    });
    this.move = undefined;
    pending.delete(this);
  }

  /** Does nothing once the file is committed. */
  discard(): void {
    pending.delete(this);
    this.close();
    if (this.move) this.files.rmSync(this.move.from, { force: true });
    this.move = undefined;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) this.files.closeSync(descriptor);
  }

  private statOrNothing(path: string) {
    try {
      return this.files.statSync(path);
    } catch (error) {
      if (errorCode(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  /** Unlike `realpath`, this also follows a link to a file that is not there yet. */
  private follow(path: string): string {
    const { files } = this;
    if (!files.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    return this.follow(resolve(files.realpathSync(dirname(path)), files.readlinkSync(path)));
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw new Failure(`cannot write ${this.path}: ${causeOf(error)}`);
    }
  }
}
