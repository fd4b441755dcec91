import { isAbsolute, join } from "node:path";
import { SPECS } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import type { CommonOptions } from "../command.js";
import { explain, Failure } from "../failure.js";
import { projectFolders } from "../open/open-workspace.js";
import type { Terminal } from "../terminal.js";
import { readPage } from "./inject-docs.js";

/** Does `docs --inject` in each project below, for those of its pages that have markers. Gives the worst exit code. */
export async function injectRecursively(
  options: CommonOptions & { inject?: string[] },
  terminal: Terminal,
  injectIn: (project: { specs: string[]; inject: string[] }) => number | Promise<number>,
): Promise<number> {
  const { inject: pages } = options;
  if (!pages || pages.some(isAbsolute))
    throw new Failure("--recursive needs --inject with the pages' paths inside each project, such as README.md");
  const exitCodes: number[] = [];
  for (const folder of projectFolders(options)) {
    try {
      const inject = pages.flatMap((page) => {
        const path = join(folder, page);
        const lack = !disk.sortOf(path)
          ? "is not there"
          : !readPage(path).text.includes("specdir:") && "has no markers";
        if (lack) terminal.err.write(`note: ${path} ${lack}\n`);
        return lack ? [] : path;
      });
      if (inject.length > 0) exitCodes.push(await injectIn({ specs: [join(folder, SPECS)], inject }));
    } catch (error) {
      terminal.err.write(explain(error));
      exitCodes.push(2);
    }
  }
  if (exitCodes.length === 0) throw new Failure(`no project has ${pages.join(" or ")} with specdir's markers in it`);
  return Math.max(...exitCodes);
}
