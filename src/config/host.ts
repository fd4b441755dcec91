/** An entry of a folder. A link has the sort of what it leads to. */
export interface FolderEntry {
  name: string;
  isFolder: boolean;
  /** It is a pipe, a socket or a device. */
  isSpecial?: boolean;
}

/** Where files come from: the disk, or an editor's unsaved buffers over it. */
export interface Host {
  /**
   * The content of a file; `undefined` if it has more bytes than `most`. Throws the system's error. Bytes are good only
   * until the next call.
   */
  read(path: string, most: number): Uint8Array | string | undefined;
  /** Throws the system's error. */
  list(folder: string): FolderEntry[];
  /** `undefined` if nothing is there. */
  sortOf(path: string): "file" | "folder" | undefined;
  /** A folder's path without links. */
  realPath(folder: string): string;
  /** Tells whether there is a `.spec` file below a folder. */
  holdsSpecs(folder: string): boolean;
  /** Makes a test for paths, whose separator is `/`. */
  matcher(wanted: string[], ignored: string[]): (path: string) => boolean;
  /** The name that issues give to a file that a spec names, from its absolute path. */
  nameOf(absolute: string): string;
  /** The path of a file or folder that is given as a path or a `file:` URL. */
  pathOf(location: string | URL): string;
  readonly path: {
    resolve(...paths: string[]): string;
    join(...paths: string[]): string;
    relative(from: string, to: string): string;
    dirname(path: string): string;
    basename(path: string): string;
    sep: string;
  };
  /** Variables match in any case, and globs may have backslashes. */
  readonly isWindows: boolean;
}
