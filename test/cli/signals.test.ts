import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { constants } from "node:os";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN } from "../support/program.js";
import { sandbox } from "../support/sandbox.js";

const FILES = {
  "specs/app.spec": { name: { type: "str", check: "endless" } },
  "plugin.mjs": 'import fs from "node:fs"; export const checks = { endless() { fs.writeSync(2, "busy"); for (;;); } };',
  "app.json": { name: "a" },
  "app.csv": "name\na\n",
  "app.jsonl": '{ "name": "a" }\n',
  "out.csv": "name\nmine\n",
};

/** Starts `specdir`. `ended` gives the status that a shell would report. */
function start(folder, command, node = []) {
  const child = spawn(process.execPath, [...node, BIN, ...command.split(" ")], { cwd: folder });
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, ended: once(child, "close").then(([code, signal]) => code ?? 128 + constants.signals[signal]) };
}

describe.skipIf(process.platform === "win32")("a signal", () => {
  test.each([
    ["check app.json", "SIGTERM", 143],
    ["show --spec app app.json", "SIGINT", 130],
    ["check app.csv --errors out.csv --valid new.csv", "SIGTERM", 143],
    ["check app.jsonl --errors out.csv", "SIGINT", 130],
  ])("ends %s in a step that never returns, and leaves nothing", async (command, signal, status) => {
    const { folder, read } = sandbox(FILES);
    const before = readdirSync(folder);
    const { child, ended } = start(folder, `${command} --plugin plugin.mjs`);
    await once(child.stderr, "data");
    child.kill(signal);
    expect([await ended, read("out.csv"), readdirSync(folder)]).toEqual([status, "name\nmine\n", before]);
  });

  const signalIn = (call) => `const fs = require("node:fs"), original = fs.${call};
    fs.${call} = (...given) => (process.kill(process.pid, "SIGTERM"), original(...given));`;

  test.each([
    ["types -o out.csv --force", "fsyncSync", expect.stringContaining("export")],
    ["check --spec plain app.csv --valid out.csv", "chmodSync", "name\nmine\n"],
  ])("while %s writes leaves one whole file", async (command, call, content) => {
    const files = { "specs/plain.spec": { name: { type: "str" } }, "signal.cjs": signalIn(call) };
    const { folder, read } = sandbox({ ...FILES, ...files });
    const before = readdirSync(folder);
    const { ended } = start(folder, command, ["--require", "./signal.cjs"]);
    expect([await ended, read("out.csv"), readdirSync(folder)]).toEqual([143, content, before]);
  });
});
