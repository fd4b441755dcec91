import { statSync } from "node:fs";
import type { Revision } from "../../fix/revision.js";
import type { Input } from "../../config/input.js";
import { decode } from "../../formats/text/decode.js";
import { encodeLike } from "../../formats/text/encode-like.js";
import { ChangedMeanwhile, currentBytes, replaceFiles } from "../write/replace-files.js";
import { cannotWrite } from "../write/target.js";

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

/** Writes a revised file with the encoding and the BOM that it has. Throws `ChangedMeanwhile`, or another `Failure`. */
export function saveRevision({ file, text }: Revision): void {
  const { name: path, options } = file;
  const before = currentBytes(path);
  const current = before && decode(before, options.limits).text;
  if (before === undefined || current !== file.document.text) throw new ChangedMeanwhile(path);
  let content: Buffer;
  try {
    content = encodeLike(before, current, text);
    if (decode(content, options.limits).text !== text) throw new Error("its encoding cannot hold the new text");
  } catch (error) {
    throw cannotWrite(path, error);
  }
  replaceFiles([{ path, content, before }]);
}
