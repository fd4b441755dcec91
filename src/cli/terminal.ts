import { fstatSync, writeSync } from "node:fs";
import { causeOf, errorCode } from "../base/system-error.js";
import { Failure } from "./failure.js";

/** Standard output or standard error. */
export interface Output {
  write(text: string): void;
  readonly isTerminal: boolean;
}

/** All that a command knows of the process it runs in. */
export interface Terminal {
  out: Output;
  err: Output;
  readonly stdin: NodeJS.ReadableStream & { isTTY?: boolean };
  env: Readonly<Record<string, string | undefined>>;
}

/** The terminal of this process. */
export function processTerminal(): Terminal {
  return {
    out: output(1),
    err: output(2),
    get stdin() {
      return process.stdin;
    },
    env: process.env,
  };
}

/** Writes to the descriptor itself: `process.stdout` takes milliseconds to set up, and buffers without end. */
function output(descriptor: 1 | 2): Output {
  const isTerminal = isCharacterDevice(descriptor) && process.getBuiltinModule("node:tty").isatty(descriptor);
  let isClosed = false;
  const write = (text: string) => {
    if (isTerminal) return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length && !isClosed;) {
      try {
        done += writeSync(descriptor, bytes, done);
      } catch (error) {
        const code = errorCode(error);
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        else isClosed = true;
        // Whoever reads has seen enough; the exit code still tells the verdict.
        const isQuiet = descriptor === 2 || ["EAGAIN", "EPIPE", "ECONNRESET", "EOF"].includes(code ?? "");
        if (!isQuiet) throw new Failure(`cannot write to standard output: ${causeOf(error)}`);
      }
    }
  };
  return { write, isTerminal };
}

function isCharacterDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}
