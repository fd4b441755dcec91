import { relative, resolve, sep } from "node:path";
import { formatPlace, type Issue } from "../../base/issue.js";
import { isInside, realPath, repositoryRoot } from "../../node/repository.js";
import { STDIN } from "../open/inputs.js";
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
  const pathOf = checkoutPaths(env);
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
 * Gives the function that names a file as a CI system knows it: from the root of the checkout, with forward slashes,
 * and without links, which such a system cannot show. A file outside the checkout gets its absolute path.
 */
export function checkoutPaths(env: Terminal["env"]): (file: string) => string {
  const named = [env.GITHUB_WORKSPACE, env.CI_PROJECT_DIR].flatMap((root) => (root ? [root, realPath(root)] : []));
  const roots = [...named, repositoryRoot(process.cwd())];
  const pathOf = (file: string) => {
    for (const path of [realPath(file), file]) {
      const root = roots.find((one) => isInside(one, path));
      if (root !== undefined) return relative(root, path);
    }
    return resolve(file);
  };
  const known = new Map([[STDIN, STDIN]]);
  return (file) => {
    if (!known.has(file)) known.set(file, pathOf(file).replaceAll(sep, "/"));
    return known.get(file) as string;
  };
}
