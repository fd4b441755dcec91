import { readFileSync, statSync } from "node:fs";
import { causeOf } from "../../base/system-error.js";
import type { Revision } from "../../fix/revision.js";
import type { Input } from "../../config/input.js";
import { decode } from "../../formats/text/decode.js";
import { encodeLike } from "../../formats/text/encode-like.js";
import { Failure } from "../failure.js";
import { hearSignals } from "../signals.js";
import { writeWhole } from "../write/pending-file.js";

/** Tells whether an input is standard input, a pipe or a device, which can be read only once and cannot be replaced. */
export function isStream({ name, bytes }: Input): boolean {
  try {
    const stats = statSync(name);
    return (
      bytes !== undefined ||
      /^\/(?:dev|proc)\/(?:std|fd\/|self\/)/.test(name) ||
      !(stats.isFile() || stats.isDirectory())
    );
  } catch {
    return bytes !== undefined;
  }
}

/** Writes a revised file whole or not at all, with the encoding and the BOM that it has. Throws a `Failure`. */
export async function saveRevision({ file, text }: Revision): Promise<void> {
  let content: Buffer;
  try {
    const bytes = readFileSync(file.name);
    const current = decode(bytes, file.options.limits).text;
    // One file may be known under two names.
    if (current === text) return;
    if (current !== file.document.text) throw new Error("another program has changed it since it was read");
    content = encodeLike(bytes, current, text);
    if (decode(content, file.options.limits).text !== text) throw new Error("its encoding cannot hold the new text");
  } catch (error) {
    throw new Failure(`cannot write ${file.name}: ${causeOf(error)}`);
  }
  writeWhole(file.name, content);
  await hearSignals();
}
