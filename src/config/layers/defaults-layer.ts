import type { Issue } from "../../base/issue.js";
import { startsWith } from "../../base/path.js";
import type { DefaultsFile } from "../../link/spec-source.js";
import { replaceAt } from "../merge/replace-parts.js";
import type { Stack } from "../project/stack.js";
import type { File, Layer } from "./layer.js";
import { readFiles, type ReadFilesOptions } from "./read-files.js";

/** Reads the file of a spec's `defaults_from`, unless the stack has it among its own. Throws `Unusable`. */
export function readDefaults(stack: Stack, options: ReadFilesOptions): { files: File[]; unread: Issue[] } {
  const { defaults, root } = stack;
  const { host } = options;
  if (defaults === undefined || stack.inputs.some(({ name }) => host.path.resolve(name) === defaults.path))
    return { files: [], unread: [] };
  const inputs = [{ name: host.nameOf(defaults.path), format: defaults.format }];
  // A flag that says how to read the other files is not meant for this one.
  return readFiles({ root, inputs, partial: true }, { ...options, yaml: undefined, encoding: undefined }, false);
}

/** The layer of a defaults file, without the values for which the spec has a default of its own. */
export function asDefaults(layer: Layer, { unset }: DefaultsFile): Layer {
  const entries = layer.entries
    .filter((entry) => !unset.some((path) => startsWith(entry.path, path)))
    .map((entry) =>
      entry.path.length > 0 ? entry : { ...entry, value: replaceAt(entry.value, unset, () => undefined) },
    );
  return { ...layer, entries, isDefaults: true };
}
