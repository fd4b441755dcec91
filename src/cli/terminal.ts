import { fstatSync } from "node:fs";
import { causeOf } from "../base/system-error.js";
import { Failure } from "./failure.js";
import { writeAll } from "./write-all.js";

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
  const write = (text: string) => {
    if (isTerminal) return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
    try {
      writeAll(descriptor, text);
    } catch (error) {
      if (descriptor === 1) throw new Failure(`cannot write to standard output: ${causeOf(error)}`);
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
