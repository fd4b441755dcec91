import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/run.js";

/** The top of the checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Makes a folder of files that lasts as long as the test. What is no text and no bytes is written as JSON. */
export function sandbox(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "specdir-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name = "") => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    run: (command, options = {}) => runIn(folder, command, options),
  };
}

/**
 * Runs a command line in this process, such as `specdir check a.json`. Options: `env`, `stdin` (a text, bytes or a
 * stream) and `isTerminal`.
 */
export async function runIn(folder, command, { env = {}, stdin = "", isTerminal = false } = {}) {
  const [program, ...argv] = typeof command === "string" ? command.split(" ") : command;
  const written = { stdout: "", stderr: "" };
  const output = (name) => ({ write: (text) => void (written[name] += text), isTerminal });
  const stream = stdin instanceof Readable ? stdin : Readable.from([Buffer.from(stdin)]);
  const before = process.cwd();
  process.chdir(folder);
  try {
    const code = await run(program, argv, { out: output("stdout"), err: output("stderr"), stdin: stream, env });
    return { code, ...written };
  } finally {
    process.chdir(before);
  }
}
