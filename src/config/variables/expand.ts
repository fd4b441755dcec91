import type { Limits } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { Rule } from "../../rules/rule.js";
import { secretDepth } from "../../rules/secrets.js";
import { Expander, type Expansion, unsetFinding } from "./expander.js";
import { type File, pathKey, type Source, writtenPath } from "../layers/layer.js";
import type { LayeredValue } from "../layered-value.js";
import { replaceAt, replaceParts } from "../merge/replace-parts.js";
import { winnersOf } from "../merge/winners.js";
import { variablesOf } from "./variables.js";

/** What became of the placeholders in the files of a stack. */
export interface Expanded {
  /** For each file, by the `pathKey` of each text that has `${`. */
  byFile: Map<File, Map<string, Expansion>>;
  /** Every name that a placeholder has. */
  names: Set<string>;
}

/** Fills the placeholders of files. `lookUp` gives the environment's value of a name. */
export function expandFiles(
  files: readonly File[],
  lookUp: (name: string) => string | undefined,
  limits: Readonly<Limits>,
): Expanded {
  const readable = files.filter(({ document }) => document.value !== undefined);
  const expander = new Expander(
    lookUp,
    readable.filter(({ format }) => format === "env"),
    limits,
  );
  const byFile = new Map<File, Map<string, Expansion>>();
  for (const file of readable) {
    const expansions = new Map<string, Expansion>();
    byFile.set(file, expansions);
    // What stands under another program's tag has that program's placeholders.
    const tagged = file.options.yamlTags === "unchecked" ? file.document.tagged : [];
    replaceParts(
      replaceAt(file.document.value, tagged, () => null),
      (part, path) => {
        if (typeof part === "string" && part.includes("${"))
          expansions.set(
            pathKey(path),
            file.format === "env" ? expander.variable(file, path[0] as string) : expander.expand(part),
          );
        return part;
      },
    );
  }
  return { byFile, names: expander.names };
}

/**
 * Of the values that won the merge, notes those that are built from a secret, and reports those that could not be
 * filled. Without `knowsEnvironment`, a name that is not set is no issue.
 */
export function checkExpansions(loaded: LayeredValue, { byFile }: Expanded, knowsEnvironment: boolean): void {
  const { root } = loaded;
  const used: { path: Path; source: Source; expansion: Expansion }[] = [];
  for (const [top, winner] of winnersOf(loaded.merged)) {
    const expansions = winner.layer.file && byFile.get(winner.layer.file);
    if (!expansions?.size) continue;
    replaceParts(winner.value, (value, inner) => {
      const source = { ...winner, path: [...winner.path, ...inner], value };
      const written = writtenPath(source);
      // JSON from a placeholder may have been merged key by key.
      const [expansion] = [[], ...written].flatMap(
        (_, length) => expansions.get(pathKey(written.slice(0, length))) ?? [],
      );
      if (expansion) used.push({ path: [...top, ...inner], source, expansion });
      return expansion ? null : value;
    });
  }

  const secretNames = new Set<string>();
  const isTheSecret = ({ isOnePiece, uses }: Expansion) => {
    for (const [name, inner] of isOnePiece ? uses : [])
      if (!secretNames.has(name) && secretNames.add(name) && inner) isTheSecret(inner);
  };
  for (const { path, expansion } of used) if (secretDepth(root, path) !== undefined) isTheSecret(expansion);
  const isSecret = (name: string) => secretNames.has(name) || setsSecret(root, name);
  const verdicts = new Map<Expansion, boolean>();
  const isBuilt = (expansion: Expansion): boolean => {
    if (!verdicts.has(expansion))
      verdicts.set(
        expansion,
        [...expansion.uses].some(([name, inner]) => isSecret(name) || (inner && isBuilt(inner))),
      );
    return verdicts.get(expansion) as boolean;
  };
  for (const { path, source, expansion } of used) {
    const { name } = source.entry;
    if (isBuilt(expansion) || (name !== undefined && secretNames.has(name))) loaded.secrets.mark(source.value, path);
  }
  for (const { path, source, expansion } of used) {
    const finding =
      expansion.fault ?? (knowsEnvironment && expansion.unset.size > 0 ? unsetFinding(expansion) : undefined);
    if (finding) loaded.report({ ...finding, path }, source);
  }
}

function setsSecret(root: Rule, name: string): boolean {
  return variablesOf(root)
    .targetsOf(name, true)
    .some(({ path }) => secretDepth(root, path) !== undefined);
}
