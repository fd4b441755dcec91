import { run } from "./run.js";
import { hearSignals, listenIfFirstProcess } from "./signals.js";
import { processTerminal } from "./terminal.js";
import { discardPendingFiles } from "./write/pending-file.js";

/** Runs one of the package's programs as this process. */
export async function main(program: string): Promise<void> {
  const terminal = processTerminal();
  process.on("exit", discardPendingFiles);
  listenIfFirstProcess();
  // If a plugin's promise never settles, Node ends by itself, and that must not look like a pass.
  process.exitCode = 2;
  const exitCode = await run(program, process.argv.slice(2), terminal);
  await hearSignals();
  // A plugin may have left a timer or a connection open.
  if (terminal.out.isTerminal) process.stdout.write("", () => process.exit(exitCode));
  else process.exit(exitCode);
}
