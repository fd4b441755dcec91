import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Terminal } from "../terminal.js";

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
