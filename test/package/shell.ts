import { spawnSync } from "node:child_process";
import { expect } from "vitest";

/** Keeps the tools from looking for updates or sending reports, and from seeing the settings of `npm run`. */
export const QUIET_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:npm_|NODE_PATH$|INIT_CWD$)/.test(name))),
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Runs a command line, and gives its status and all that it printed. */
export function shell(cwd, command, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: "utf8",
    env: { ...QUIET_ENV, ...env },
  });
  return { status, output: stdout + stderr };
}

/** Runs a command line that must succeed, and gives all that it printed. */
export function succeed(cwd, command, env) {
  const { status, output } = shell(cwd, command, env);
  expect(status, `${command}\n${output}`).toBe(0);
  return output;
}
