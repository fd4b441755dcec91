import { applySplices, composeSplices, type Splice } from "../edit/splice.js";
import type { Host } from "../config/host.js";
import type { File } from "../config/layers/layer.js";
import type { Stack } from "../config/project/stack.js";

/** A file with the edits that have been made to it, but not saved. */
export interface Revision {
  /** As it was read first. */
  file: File;
  text: string;
  /** From the first text to `text`. */
  splices: Splice[];
  /** What was done, in words. */
  titles: string[];
}

/** Revisions by the absolute paths of their files. */
export type Revisions = Map<string, Revision>;

/** The revisions after one more edit of a file, which was read with them. */
export function revise(revisions: Revisions, host: Host, file: File, splices: Splice[], titles: string[]): Revisions {
  const key = host.path.resolve(file.name);
  const { text } = file.document;
  const earlier = revisions.get(key);
  return new Map(revisions).set(key, {
    file: earlier?.file ?? file,
    text: applySplices(text, splices),
    splices: composeSplices(earlier?.splices ?? [], text, splices),
    titles: [...(earlier?.titles ?? []), ...titles],
  });
}

/** A stack whose files have their revised texts. */
export function revisedStack(stack: Stack, revisions: Revisions, host: Host): Stack {
  const inputs = stack.inputs.map((input) => {
    const revision = revisions.get(host.path.resolve(input.name));
    return revision ? { ...input, read: revision.text } : input;
  });
  return { ...stack, inputs };
}

/** A host that reads each file once, so that checks before and after an edit do not see another program's writing. */
export function readingOnce(host: Host): Host {
  const contents = new Map<string, ReturnType<Host["read"]>>();
  const read: Host["read"] = (path, most) => {
    if (!contents.has(path)) {
      const content = host.read(path, most);
      contents.set(path, content instanceof Uint8Array ? Buffer.from(content) : content);
    }
    return contents.get(path);
  };
  return { ...host, read };
}
