import { ensureDirSync } from "fs-extra";
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf } from "../../base/system-error.js";
import { Failure } from "../command.js";

/** Where the name of an output leads. */
export interface OutputTarget {
  /** Absolute, with every link followed. */
  path: string;
  existing?: Stats | undefined;
  /** Set if the name stands for one that this process has open, as `/dev/stdout` does. */
  descriptor?: number | undefined;
  /** A descriptor, a pipe or a device, which is written to and never replaced. */
  isStream: boolean;
}

const STANDARD = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** Finds out what writing to a name means. Throws a `Failure` if it cannot be written. */
export function targetOf(name: string): OutputTarget {
  return writing(name, () => findTarget(name));
}

function findTarget(name: string): OutputTarget {
  const existing = statSync(name, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder, not a file");
  // Unlike `realpath`, this follows a link to a file that is not there yet, and stops at a descriptor.
  let path = withRealFolder(name);
  while (!STANDARD.includes(path) && !DESCRIPTOR.test(path) && isLink(path))
    path = withRealFolder(resolve(dirname(path), readlinkSync(path)));
  if (STANDARD.includes(path)) return { path, existing, descriptor: STANDARD.indexOf(path), isStream: true };
  const [, owner = process.pid, number] = DESCRIPTOR.exec(path) ?? [];
  if (number !== undefined)
    return { path, existing, descriptor: Number(owner) === process.pid ? Number(number) : undefined, isStream: true };
  if (existing?.isFile()) {
    // Renaming asks only the folder's permission.
    if ((existing.mode & 0o222) === 0) throw new Error("the file is read-only");
    accessSync(path, constants.W_OK);
  }
  return { path, existing, isStream: existing !== undefined && !existing.isFile() };
}

/** Tells whether two outputs would spoil each other. Whoever joined two descriptors, as `2>&1` does, meant it. */
export function isOneFile(a: OutputTarget, b: OutputTarget): boolean {
  if (a.descriptor !== undefined && b.descriptor !== undefined) return a.descriptor === b.descriptor;
  if (a.existing && b.existing)
    return !a.existing.isCharacterDevice() && a.existing.dev === b.existing.dev && a.existing.ino === b.existing.ino;
  const ignoresCase = ["win32", "darwin"].includes(process.platform);
  return ignoresCase ? a.path.toLowerCase() === b.path.toLowerCase() : a.path === b.path;
}

/** Creates the folder of a target, and gives a hidden name in it: by default a new one, for what is not complete yet. */
export function nameBeside(
  { path }: OutputTarget,
  suffix = `${process.pid}.${Math.random().toString(36).slice(2, 8)}.tmp`,
): string {
  const folder = dirname(path);
  if (!existsSync(folder)) ensureDirSync(folder);
  return join(folder, `.${basename(path).slice(-60)}.${suffix}`);
}

/** Says why an output could not be written. */
export function cannotWrite(name: string, error: unknown): Failure {
  return new Failure(`cannot write ${name}: ${causeOf(error)}`);
}

/** Does one step of writing an output, and turns whatever it throws into such a failure. */
export function writing<Result>(name: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw cannotWrite(name, error);
  }
}

function isLink(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
}

function withRealFolder(path: string): string {
  const folder = dirname(path);
  if (folder === path) return resolve(path);
  try {
    return join(realpathSync.native(folder), basename(path));
  } catch {
    // It is not there yet, or Node's permission model forbids a look at it.
    return join(withRealFolder(folder), basename(path));
  }
}
