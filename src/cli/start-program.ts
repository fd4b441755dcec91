import spawn from "cross-spawn";
import { constants as fileConstants, existsSync, fstatSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { causeOf, errorCode } from "../base/system-error.js";
import { visible } from "../base/text.js";
import type { Terminal } from "./terminal.js";

const PASSED_ON = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2", "SIGWINCH", "SIGALRM"] as const;
const DESCRIPTORS = "/dev/fd";
const FROM_THE_KEYBOARD = ["SIGINT", "SIGQUIT", "SIGWINCH"];
const CAUSES: Record<string, string> = { ENOENT: "there is no such program", E2BIG: "its variables are too long" };

/** Runs a program with no shell, passes signals on to it, and gives its exit code as a shell would. */
export function startProgram(
  program: string,
  args: readonly string[],
  env: Terminal["env"],
  terminal: Terminal,
): Promise<number> {
  return new Promise((resolve) => {
    const listeners = PASSED_ON.filter((signal) => signal in constants.signals).map((signal) => {
      // A terminal sends its signals to the program too, and many programs take a second Ctrl-C as "stop at once".
      const listener = () => void ((FROM_THE_KEYBOARD.includes(signal) && isInForeground()) || child.kill(signal));
      process.on(signal, listener);
      return () => process.off(signal, listener);
    });
    const end = (exitCode: number) => {
      for (const remove of listeners) remove();
      resolve(exitCode);
    };
    const refuse = (error: unknown) => {
      const code = errorCode(error) ?? "";
      const cause = CAUSES[code] ?? causeOf(error);
      terminal.err.write(`error: cannot start ${visible(program)}: ${cause}\n`);
      end(code === "ENOENT" ? 127 : 126);
    };
    let child: ReturnType<typeof spawn>;
    try {
      child = spawn(program, args, { env, stdio: descriptors() });
    } catch (error) {
      return refuse(error);
    }
    child.on("error", (error) => child.pid === undefined && refuse(error));
    child.on("exit", (code, signal) => end(code ?? 128 + constants.signals[signal as NodeJS.Signals]));
  });
}

/** The descriptors that this process was started with, each at its own number. Node would pass on only the first three. */
function descriptors(): (number | "ignore")[] {
  const open = existsSync(DESCRIPTORS) ? readdirSync(DESCRIPTORS).flatMap(describeDescriptor) : [];
  // Node's own are event queues, which are no files, and after the first of those, pipes of which it has both ends.
  const firstOwn = Math.min(...open.filter(({ isFile }) => !isFile).map(({ number }) => number));
  const pipes = open.filter(({ number, pipe }) => number > firstOwn && pipe !== undefined);
  const ownPipes = pipes.filter((one) => pipes.some(({ pipe, access }) => pipe === one.pipe && access !== one.access));
  const passed = open.filter((one) => one.isFile && !ownPipes.includes(one));
  const numbers = new Set([0, 1, 2, ...passed.map(({ number }) => number)]);
  return Array.from({ length: Math.max(...numbers) + 1 }, (_, number) => (numbers.has(number) ? number : "ignore"));
}

function describeDescriptor(name: string) {
  try {
    const number = Number(name);
    const stats = fstatSync(number);
    const isFile = (stats.mode & fileConstants.S_IFMT) !== 0;
    const access = lstatSync(`${DESCRIPTORS}/${name}`).mode;
    return [{ number, isFile, access, pipe: stats.isFIFO() ? stats.ino : undefined }];
  } catch {
    // It was that of the listing itself.
    return [];
  }
}

/** Tells whether a terminal's Ctrl-C reaches this process's group. Only Linux says whether that is in the background. */
function isInForeground(): boolean {
  try {
    const [, , group, , , foreground] = readFileSync("/proc/self/stat", "utf8")
      .replace(/^[^]*\) /, "")
      .split(" ");
    return group === foreground && isatty(0);
  } catch {
    return isatty(0);
  }
}
