import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { writeAll } from "../terminal.js";
import { PendingFile } from "./pending-file.js";
import { cannotWrite, nameBeside, targetOf } from "./target.js";

const CHUNK = 1 << 20;

/**
 * An output that grows while a command works. It is kept in a file that has no name, so that a signal can end the process
 * at any time and leave nothing. A pipe, a device or a descriptor gets it as it comes.
 */
export class GrowingFile {
  /** The bytes written so far. */
  length = 0;
  private readonly stream: PendingFile | undefined;
  private nameless: number | undefined;

  constructor(readonly path: string) {
    const target = this.attempt(() => targetOf(path));
    if (target.isStream) this.stream = new PendingFile(path);
    else
      this.attempt(() => {
        const name = nameBeside(target);
        this.nameless = openSync(name, "wx+", 0o600);
        unlinkSync(name);
      });
  }

  write(content: string | Uint8Array): void {
    if (this.stream) this.stream.write(content);
    else this.attempt(() => writeAll(this.nameless as number, content, this.length));
    this.length += Buffer.byteLength(content);
  }

  /** Takes back what was written after the first `length` bytes, unless it has gone down a pipe. */
  truncate(length: number): void {
    this.length = length;
  }

  /** Gives it as a file that only waits for its `commit`. */
  async finish(): Promise<PendingFile> {
    if (this.stream) return this.stream;
    const file = new PendingFile(this.path);
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let at = 0; at < this.length; at += CHUNK) {
      const count = this.attempt(() =>
        readSync(this.nameless as number, buffer, 0, Math.min(CHUNK, this.length - at), at),
      );
      file.write(buffer.subarray(0, count));
      // Signals are heard only when the event loop turns.
      await new Promise(setImmediate);
    }
    file.finish();
    return file;
  }

  close(): void {
    this.stream?.discard();
    if (this.nameless !== undefined) closeSync(this.nameless);
    this.nameless = undefined;
  }

  private attempt<Outcome>(action: () => Outcome): Outcome {
    try {
      return action();
    } catch (error) {
      throw cannotWrite(this.path, error);
    }
  }
}
