import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { formatPlace } from "../../base/format-issue.js";
import type { Issue } from "../../base/issue.js";
import type { Terminal } from "../terminal.js";
import type { ReportedIssue } from "./reporter.js";

/** An issue as CI systems want it: on a file of the checkout, and told apart from every other. */
export interface CiIssue {
  issue: ReportedIssue;
  /** From the root of the checkout. An issue of a variable or a flag stands on the file that was being checked. */
  file: string;
  text: string;
  /** Counts the entries so far that have this file, code and path, from 1. */
  ordinal: number;
}

/** The message and the hint of an issue, after its source if that is no file. */
export function issueText(issue: Issue): string {
  const source = issue.file === undefined ? formatPlace(issue) : "";
  return `${source && `${source}: `}${issue.message}${issue.hint === undefined ? "" : ` (${issue.hint})`}`;
}

/** Stays the same when lines move or a message is reworded, so that a CI system knows an issue again. */
export function fingerprintOf({ issue, file, ordinal }: CiIssue): string {
  const identity = JSON.stringify([file, issue.code, issue.path, ordinal]);
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(identity).digest("hex").slice(0, 32);
}

/** Collects a run for a reporter that prints one document at its end. */
export function collectCiIssues(env: Terminal["env"]) {
  const pathOf = workspacePaths(env);
  const counts = new Map<string, number>();
  const entries: CiIssue[] = [];
  const files = new Set<string>();
  let top = ".";

  function checked(names: readonly string[]): void {
    for (const name of names) files.add((top = pathOf(name)));
  }

  function issues(found: readonly ReportedIssue[]): void {
    for (const issue of found) {
      const file = issue.file === undefined ? top : pathOf(issue.file);
      const identity = JSON.stringify([file, issue.code, issue.path]);
      const ordinal = (counts.get(identity) ?? 0) + 1;
      counts.set(identity, ordinal);
      files.add(file);
      entries.push({ issue, file, text: issueText(issue), ordinal });
    }
  }

  return { entries, files, checked, issues };
}

/**
 * Gives the function that names a file as a CI system knows it: from the root of the checkout, with forward slashes.
 * A file outside the checkout gets its absolute path.
 */
export function workspacePaths(env: Terminal["env"]): (file: string) => string {
  const here = process.cwd();
  const named = [env.GITHUB_WORKSPACE, env.CI_PROJECT_DIR].flatMap((root) => (root ? [root, realPath(root)] : []));
  const roots = [...named, repositoryOf(here) ?? here];
  return (file) => {
    if (file === "<stdin>") return file;
    const path = roots.map((root) => relative(root, file)).find(isInside) ?? resolve(file);
    return path.split(sep).join("/");
  };
}

function isInside(path: string): boolean {
  return !isAbsolute(path) && path.split(sep)[0] !== "..";
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function repositoryOf(folder: string): string | undefined {
  try {
    if (existsSync(join(folder, ".git"))) return folder;
  } catch {
    // Node's permission model may forbid a look above the project.
    return undefined;
  }
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}
