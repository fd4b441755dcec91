import type { Issue } from "../../base/issue.js";
import { startsWith } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Expects, JsonExtras, ReadOptions } from "../../formats/document.js";
import type { DefaultsFile } from "../../link/spec-source.js";
import { rulesAt } from "../../rules/graph.js";
import { BOOL, LIST, NUMBER, TEXT } from "../../rules/kind.js";
import { listRuleOf } from "../../rules/list-of-records.js";
import type { Rule } from "../../rules/rule.js";
import type { Host } from "../host.js";
import { readInput, Unusable } from "../input.js";
import { replaceAt } from "../merge/replace-parts.js";
import type { Stack } from "../project/stack.js";
import type { File, Layer } from "./layer.js";

/** How to read the files of a stack. */
export interface ReadFilesOptions extends Omit<ReadOptions, "file" | "yamlTags" | "hash" | "expects" | "foreign"> {
  host: Host;
  /** The file is a list, and the spec is for each item. */
  each?: boolean | undefined;
  /** The file to which `editedLine` applies. */
  editedFile?: string | undefined;
  /** Keeps the files that lie under others, so that one run reads each of them once. */
  cache?: Map<Rule, Map<string, File | Issue>> | undefined;
}

/** Reads the files of a stack as its spec says. `root` is the rule of a list if they hold records. Throws `Unusable`. */
export function readFiles(
  stack: Stack,
  options: ReadFilesOptions,
  isAlone: boolean,
): { root: Rule; files: File[]; unread: Issue[] } {
  const { host, limits, keepOrder, exact, tolerant, cache } = options;
  const settings = stack.root.block?.settings;
  let root = options.each ? listRuleOf(stack.root) : stack.root;
  const yaml = options.yaml ?? settings?.yaml;
  const foreign = settings?.["x-foreign"] as JsonExtras | undefined;
  const yamlTags = settings?.yaml_tags ?? "error";
  const expects = expectsOf(root);
  const files: File[] = [];
  const unread = stack.issues?.slice() ?? [];
  for (const input of stack.inputs) {
    const { name } = input;
    const editedLine = name === options.editedFile ? options.editedLine : undefined;
    let read = input.read === undefined ? cache?.get(stack.root)?.get(name) : undefined;
    try {
      read ??= readInput(host, input, {
        file: name,
        limits,
        encoding: options.encoding ?? settings?.encoding,
        yaml,
        yamlTags,
        hash: settings?.hash,
        expects,
        isData: options.isData ?? options.each,
        foreign,
        keepOrder,
        exact,
        tolerant,
        editedLine,
      });
    } catch (error) {
      if (input.optional && error instanceof Unusable && error.isAbsent) continue;
      throw error;
    }
    const isShared = stack.partial || stack.stage || input !== stack.inputs.at(-1);
    if (cache && isShared) cache.set(stack.root, (cache.get(stack.root) ?? new Map()).set(name, read));
    if (!("document" in read)) unread.push(read);
    else files.push(read);
    if ("document" in read && read.document.records) {
      const documents = plural((read.document.value as unknown[] | undefined)?.length ?? 2, "document");
      if (!isAlone)
        throw new Unusable(name, "syntax", `the file has ${documents}, but a layer of a configuration must be one`);
      root = listRuleOf(stack.root);
    }
  }
  return { root, files, unread };
}

/** Answers a reader's questions from the rule of a file. */
export function expectsOf(root: Rule): Expects {
  return (path, what) => {
    if (what === "key")
      return rulesAt(root, path.slice(0, -1)).some(({ onDict }) => onDict?.named.has(String(path.at(-1))));
    const kinds = rulesAt(root, path).flatMap(({ types }) => types.map(({ takes, printedAs }) => printedAs ?? takes));
    if (what === "number") return kinds.some((takes) => takes & NUMBER && !(takes & LIST));
    return kinds.includes({ list: LIST, bool: BOOL, text: TEXT }[what]);
  };
}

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
