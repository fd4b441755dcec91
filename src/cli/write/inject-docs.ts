import { isAbsolute, join } from "node:path";
import { inject, MarkerError } from "../../docs/inject.js";
import { withoutPadding } from "../../docs/markdown/table.js";
import { encodeLike } from "../../formats/text/encode-like.js";
import type { Catalog } from "../../link/catalog.js";
import { disk } from "../../node/disk.js";
import { type CommonOptions, Failure, formatFailure } from "../command.js";
import { projectFolders } from "../open/open-workspace.js";
import { printNote, type Terminal } from "../terminal.js";
import { readPage, replaceFiles, type Replacement, takeTurns } from "./replace-files.js";
import { reportFreshness } from "./report-freshness.js";
import { writing } from "./target.js";

/** Refreshes the docs between the markers of files, or with `check` compares them. It writes all files or none. */
export function injectDocs(
  paths: readonly string[],
  render: Parameters<typeof inject>[1],
  check: boolean,
  terminal: Terminal,
  catalog: Catalog,
): number {
  const freshPages = () => [...new Set(paths)].map((path) => freshPage(path, render));
  if (check) {
    const exitCodes = freshPages().map(({ path, text, fresh }) =>
      reportFreshness(path, text, fresh, terminal, withoutPadding, catalog),
    );
    return Math.max(...exitCodes);
  }
  takeTurns(() => {
    const stale = freshPages().filter(({ text, fresh }) => fresh !== text);
    replaceFiles(stale.map(replacementOf));
  });
  return 0;
}

function freshPage(path: string, render: Parameters<typeof inject>[1]) {
  const { bytes, text } = readPage(path);
  try {
    return { path, bytes, text, fresh: inject(text, render) };
  } catch (error) {
    if (!(error instanceof MarkerError)) throw error;
    throw new Failure(`${path}${error.line ? `:${error.line}` : ""}: ${error.message}`);
  }
}

function replacementOf({ path, bytes, text, fresh }: ReturnType<typeof freshPage>): Replacement {
  return { path, before: bytes, content: writing(path, () => encodeLike(bytes, text, fresh)) };
}

/** Does `docs --inject` in each project below, for those of its pages that have markers. Gives the worst exit code. */
export async function injectRecursively(
  options: CommonOptions & { inject?: string[] },
  terminal: Terminal,
  injectIn: (project: { project: string; inject: string[] }) => number | Promise<number>,
): Promise<number> {
  const { inject: pages } = options;
  if (!pages || pages.some(isAbsolute))
    throw new Failure("--recursive needs --inject with the pages' paths inside each project, such as README.md");
  const exitCodes: number[] = [];
  for (const folder of projectFolders(options)) {
    try {
      const inject = pages.map((page) => join(folder, page)).filter((path) => hasMarkers(path, terminal));
      if (inject.length > 0) exitCodes.push(await injectIn({ project: folder, inject }));
    } catch (error) {
      terminal.err.write(formatFailure(error));
      exitCodes.push(2);
    }
  }
  if (exitCodes.length === 0) throw new Failure(`no project has ${pages.join(" or ")} with specdir's markers in it`);
  return Math.max(...exitCodes);
}

/** Tells whether a page is there and has markers, and notes why if not. */
function hasMarkers(path: string, terminal: Terminal): boolean {
  const exists = disk.sortOf(path) !== undefined;
  if (exists && readPage(path).text.includes("specdir:")) return true;
  printNote(terminal, `${path} ${exists ? "has no markers" : "is not there"}`);
  return false;
}
