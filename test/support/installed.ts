import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, sandbox } from "./sandbox.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The names by which a program imports the library. */
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `specdir${path.slice(1)}`);

/** A sandbox with a copy of the built package in its `node_modules`, and `node(...argv)`, which runs Node in it. */
export function installed(files) {
  const box = sandbox({ "package.json": {}, ...files });
  for (const part of ["package.json", ...manifest.files])
    cpSync(join(ROOT, part), box.path(`node_modules/specdir/${part}`), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(box.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), box.path(`node_modules/${name}`), "junction");
  }
  const node = (...argv) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, argv, { cwd: box.folder, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  return { ...box, node };
}
