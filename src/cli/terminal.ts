import { fstatSync, writeSync } from "node:fs";
import { formatIssue, type Issue } from "../base/issue.js";
import { causeOf, errorCode } from "../base/system-error.js";
import { visible } from "../base/text.js";
import { Failure } from "./command.js";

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

/** Prints a warning on standard error, with any control character in it made visible. */
export function printWarning({ err }: Pick<Terminal, "err">, message: string): void {
  err.write(`warning: ${visible(message)}\n`);
}

/** The same for a note. */
export function printNote({ err }: Pick<Terminal, "err">, message: string): void {
  err.write(`note: ${visible(message)}\n`);
}

/** Prints issues on standard error, one a line. */
export function printIssues({ err }: Pick<Terminal, "err">, issues: readonly Issue[]): void {
  for (const issue of issues) err.write(`${formatIssue(issue)}\n`);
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

/** Writes to a descriptor, and waits while a pipe is full. A reader that has left has seen enough, which is no error. */
export function writeAll(descriptor: number, content: string | Uint8Array, position?: number): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
    } catch (error) {
      const code = errorCode(error) ?? "";
      if (["EPIPE", "ECONNRESET", "EOF"].includes(code)) return;
      if (code !== "EAGAIN") throw error;
      pause(2);
    }
  }
}

/** Waits without letting the event loop turn. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Gives a text a style, or leaves it as it is. */
export type Paint = (style: "red" | "yellow" | "green" | "cyan" | "bold" | "dim", text: string) => string;

/** Colour is for a terminal without `NO_COLOR`. As in Node, `FORCE_COLOR` overrules both, either way. */
export function paintFor(output: Output, env: Terminal["env"]): Paint {
  const hasColour = env.FORCE_COLOR
    ? env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false"
    : output.isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
  if (!hasColour) return (_, text) => text;
  return (style, text) => process.getBuiltinModule("node:util").styleText(style, text, { validateStream: false });
}
