import { run } from "./run.js";
import { hearSignals, listenIfFirstProcess } from "./signals.js";
import { processTerminal } from "./terminal.js";
import { discardPendingFiles } from "./write/pending-file.js";

/** Runs one of the package's programs as this process. */
export async function main(program: string): Promise<void> {
  const terminal = processTerminal();
  process.on("exit", discardPendingFiles);
  listenIfFirstProcess();
  // What a plugin or a module of specs logs is no part of a report.
  Object.assign(console, { log: console.error, info: console.error, debug: console.error });
  // Such code may also end the process, or wait for ever so that Node does, and that must not look like a pass.
  const refusePass = (code: number) => {
    if (code !== 0) return;
    terminal.err.write("error: a plugin or a module of specs ended the command before its work was done\n");
    process.exitCode = 2;
  };
  process.on("exit", refusePass);
  const exitCode = await run(program, process.argv.slice(2), terminal);
  process.off("exit", refusePass);
  await hearSignals();
  // A plugin may have left a timer or a connection open.
  if (terminal.out.isTerminal) process.stdout.write("", () => process.exit(exitCode));
  else process.exit(exitCode);
}
