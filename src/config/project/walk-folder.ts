import type { FolderEntry, Host } from "../host.js";

/** Folders in which nothing is looked for, unless they are named. */
export const NEVER_SEARCHED = ["node_modules", ".git"];

/** What a walk asks and tells. Paths start as that of its top does. */
export interface FolderWalk {
  onFile?(path: string, entry: FolderEntry): void;
  /** Whether to go into a folder, whose entries are at `depth`; those of the top are at 1. Left out, it goes into all. */
  enters?(path: string, depth: number): boolean;
  /** Hears of a folder that cannot be listed. */
  onError(folder: string, error: unknown): void;
}

/** Visits what lies below a folder, in the order of the names and through links. */
export function walkFolder(host: Host, top: string, { onFile, enters, onError }: FolderWalk): void {
  const visit = (folder: string, above: readonly string[]) => {
    let real, entries;
    try {
      real = host.realPath(folder);
      // A link to a folder above has nothing new, and would loop.
      entries = above.includes(real) ? [] : host.list(folder);
    } catch (error) {
      return onError(folder, error);
    }
    // Joining each path would cost as much as reading a small file.
    const prefix = host.path.join(folder, "x").slice(0, -1);
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      // macOS leaves a `._NAME` beside each file on foreign disks.
      if (entry.name.startsWith("._") || NEVER_SEARCHED.includes(entry.name)) continue;
      const path = prefix + entry.name;
      if (!entry.isFolder) onFile?.(path, entry);
      else if (enters?.(path, above.length + 2) ?? true) visit(path, [...above, real]);
    }
  };
  visit(top, []);
}
