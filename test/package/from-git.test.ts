// These install the last commit, not the working tree.
import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.js";
import { shell, succeed } from "./shell.js";

const PROJECT = { "specs/app.spec": { port: { type: "port" } }, "app.yaml": "port: &a x\n", "other.json": {} };
const LONG = { timeout: 600_000 };

/** A project, with a clone of this repository beside it. */
function withClone(files) {
  const [project, clone] = [sandbox(files), sandbox().folder];
  succeed(clone, `git clone -q "${ROOT}" .`);
  return { ...project, clone, url: `git+${pathToFileURL(clone)}` };
}

test.each([
  ["npm install", "node_modules/.bin/specdir"],
  ["npm install -g --prefix global", "global/bin/specdir"],
])("%s from a git URL gives the commands", LONG, (install, specdir) => {
  const { folder, url } = withClone({ ...PROJECT, "package.json": {} });
  succeed(folder, `${install} ${url}`);
  expect(shell(folder, `${specdir} check app.yaml`)).toEqual({
    status: 1,
    output: expect.stringContaining("app.yaml:1:"),
  });
});

// The two ways in which pre-commit has installed a hook: by `npm pack` up to 4.5, and later by a git URL.
const PRE_COMMITS = process.env.PRE_COMMIT_PATHS?.split(":") ?? ["pre-commit"];

test.each(PRE_COMMITS)("%s installs the hooks, which stop a bad file and a bad spec", LONG, (program) => {
  const { folder, clone, write } = withClone(PROJECT);
  const hooks = [{ id: "specdir-check" }, { id: "specdir-lint" }];
  write(".pre-commit-config.yaml", {
    // Otherwise it may download a Node of its own.
    default_language_version: { node: "system" },
    repos: [{ repo: clone, rev: succeed(clone, "git rev-parse HEAD").trim(), hooks }],
  });
  const env = { PRE_COMMIT_HOME: sandbox().folder };
  const run = () => shell(folder, `git init -q && git add . && "${program}" run --all-files`, env);

  expect(run()).toEqual({
    status: 1,
    output: expect.stringMatching(/check\.+Failed[^]*app\.yaml:1:[^]*lint\.+Passed/),
  });
  write("app.yaml", "port: 80\n");
  expect(run()).toEqual({ status: 0, output: expect.stringMatching(/check\.+Passed[^]*lint\.+Passed/) });
  write("specs/ini.spec", { __spec__: { files: "*.conf", file_format: "ini" }, port: { type: "port" } });
  write("-a.conf", "port = x\n");
  write("elsewhere.txt", "port = y\n");
  symlinkSync("elsewhere.txt", `${folder}/link.conf`);
  expect(run()).toEqual({ status: 1, output: expect.stringMatching(/check\.+Failed[^]*2 errors in 2 of 3 files/) });
  write("specs/new.spec", { port: { type: "prot" } });
  expect(run()).toEqual({ status: 1, output: expect.stringMatching(/lint\.+Failed[^]*new\.spec:/) });
});
