import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./sandbox.js";

export const BIN = join(ROOT, "bin/specdir.js");

/** Runs the built `specdir` as a process of its own. `node` has the flags for Node. */
export function runProgram(cwd, command, { node = [], ...options } = {}) {
  const argv = [...node, BIN, ...command.split(" ")];
  const { status, stdout, stderr } = spawnSync(process.execPath, argv, { cwd, encoding: "utf8", ...options });
  return { code: status, stdout, stderr };
}

/** Runs a script of Bash, in which `specdir` is the built one. */
export function runScript(cwd, script) {
  const first = `specdir() { "${process.execPath}" "${BIN}" "$@"; }`;
  const { status, stdout, stderr } = spawnSync("bash", ["-c", `${first}\n${script}`], {
    cwd,
    encoding: "utf8",
    timeout: 60_000,
  });
  return { code: status, stdout, stderr };
}
