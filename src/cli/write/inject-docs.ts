import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { causeOf } from "../../base/system-error.js";
import { decode } from "../../formats/text/decode.js";
import { encodeLike } from "../../formats/text/encode-like.js";
import { inject, MarkerError } from "../../docs/inject.js";
import { withoutPadding } from "../../docs/markdown/table.js";
import type { Catalog } from "../../link/catalog.js";
import { Failure } from "../failure.js";
import type { Terminal } from "../terminal.js";
import { reportFreshness } from "./deliver.js";
import { PendingFile } from "./pending-file.js";

/** Reads a file that a person wrote, however it was saved. */
export function readPage(path: string): { bytes: Buffer; text: string } {
  try {
    const bytes = readFileSync(path);
    const { text, fault } = decode(bytes, DEFAULT_LIMITS);
    if (fault && fault.severity !== "warning") throw new Error(fault.message);
    return { bytes, text };
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Refreshes the docs between the markers of files, or with `check` compares them. It writes all files or none. */
export function injectDocs(
  paths: readonly string[],
  render: Parameters<typeof inject>[1],
  check: boolean,
  terminal: Terminal,
  catalog?: Catalog,
): number {
  const pages = [...new Set(paths)].map((path) => {
    const { bytes, text } = readPage(path);
    try {
      return { path, bytes, text, fresh: inject(text, render) };
    } catch (error) {
      if (!(error instanceof MarkerError)) throw error;
      throw new Failure(`${path}${error.line ? `:${error.line}` : ""}: ${error.message}`);
    }
  });
  if (check) {
    return Math.max(
      ...pages.map(({ path, text, fresh }) => reportFreshness(path, text, fresh, terminal, withoutPadding, catalog)),
    );
  }
  const files: PendingFile[] = [];
  try {
    for (const { path, bytes, text, fresh } of pages.filter((page) => page.fresh !== page.text)) {
      const content = encode(path, () => encodeLike(bytes, text, fresh));
      files.push(new PendingFile(path));
      files.at(-1)?.write(content);
    }
    for (const file of files) file.commit();
  } finally {
    for (const file of files) file.discard();
  }
  return 0;
}

function encode(path: string, attempt: () => Buffer): Buffer {
  try {
    return attempt();
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`);
  }
}
