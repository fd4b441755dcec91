import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { Failure } from "../command.js";
import { writeAll } from "../terminal.js";
import { wordsOf } from "./earlier-output.js";
import { PendingFile } from "./pending-file.js";
import { nameBeside, targetOf, writing } from "./target.js";

const CHUNK = 1 << 20;
const JSON_RECORD = /^(?:\{ ?["}]|\[+ ?(?:[{"\d\]-]|(?:true|false|null)\b)|"[^"]*"$|-?[\d.]+$)/;

/**
 * An output that grows while a command works. It is kept in a file that has no name, so that a signal can end the process
 * at any time and leave nothing. A pipe, a device or a descriptor gets it as it comes.
 */
export class GrowingFile {
  /** The bytes written so far. */
  length = 0;
  private readonly stream: PendingFile | undefined;
  private nameless: number | undefined;
  /** The start of the file that it is to replace. */
  private readonly oldStart: string = "";

  constructor(readonly path: string) {
    const target = targetOf(path);
    if (target.existing && !target.isStream) this.oldStart = writing(path, () => startOfFile(path));
    if (target.isStream) this.stream = new PendingFile(path);
    else
      writing(path, () => {
        const name = nameBeside(target);
        this.nameless = openSync(name, "wx+", 0o600);
        unlinkSync(name);
      });
  }

  write(content: string | Uint8Array): void {
    if (this.stream) this.stream.write(content);
    else writing(this.path, () => writeAll(this.nameless as number, content, this.length));
    this.length += Buffer.byteLength(content);
  }

  /** Takes back what was written after the first `length` bytes, unless it has gone down a pipe. */
  truncate(length: number): void {
    this.length = length;
  }

  /** Gives it as a file that only waits for its `commit`. */
  async finish(): Promise<PendingFile> {
    if (this.stream) return this.stream;
    this.refuseOtherWork();
    const file = new PendingFile(this.path);
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let at = 0; at < this.length; at += CHUNK) {
      const count = writing(this.path, () =>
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

  /** An earlier output of the same kind starts with a JSON record too, or has the same columns but for some. */
  private refuseOtherWork(): void {
    if (this.oldStart.trim() === "") return;
    const start = writing(this.path, () => startOf(this.nameless as number, this.length));
    const [oldLine, line] = [firstLineOf(this.oldStart), firstLineOf(start)];
    const [oldWords, words] = [wordsOf(oldLine), wordsOf(line)];
    const shared = words.filter((word) => oldWords.includes(word)).length;
    const hasMostColumns = shared * 3 >= new Set([...oldWords, ...words]).size * 2;
    // Optional columns come and go with the input. A single name in common may be chance.
    const isPart = shared > 1 && shared === Math.min(words.length, oldWords.length);
    const hasSameColumns = line === oldLine || (shared > 0 && hasMostColumns) || isPart;
    const isAlike = line === "" || JSON_RECORD.test(line) ? JSON_RECORD.test(oldLine) : hasSameColumns;
    if (!isAlike)
      throw new Failure(
        `${this.path} is no earlier output of this kind, so it is unchanged: delete it, or name another file`,
      );
  }
}

function firstLineOf(text: string): string {
  return /\S.*/.exec(text)?.[0].trimEnd() ?? "";
}

function startOfFile(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    return startOf(descriptor, CHUNK);
  } finally {
    closeSync(descriptor);
  }
}

/** Without the zero bytes of UTF-16, which is enough to compare the names of columns. */
function startOf(descriptor: number, length: number): string {
  const buffer = Buffer.alloc(Math.min(length, 4096));
  readSync(descriptor, buffer, 0, buffer.length, 0);
  return buffer.toString().replaceAll("\0", "");
}
