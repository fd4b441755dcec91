import { type Finding, textOf } from "../../base/finding.js";
import type { Limits } from "../../base/limits.js";
import { partAt, type Path, pathKey } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { holdsVariables } from "../../formats/formats.js";
import { rulesBelow } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { isInSecret } from "../../rules/secrets.js";
import { Unchecked } from "../../rules/stand-ins.js";
import { coerce } from "../../validate/coerce.js";
import type { LayeredValue } from "../layered-value.js";
import { type File, type Source, writtenPath } from "../layers/layer.js";
import type { OuterLayers } from "../layers/outer-layers.js";
import { replaceAt, replaceParts } from "../merge/replace-parts.js";
import { winnersOf } from "../merge/trace.js";
import { Expander, type Expansion, unsetFinding } from "./expander.js";
import { variablesOf } from "./variables.js";

/** A place in the merged value whose text had placeholders. */
interface Use {
  path: Path;
  source: Source;
  expansion: Expansion;
}

/** Stands for a default whose placeholders cannot be filled, which is an issue only if the default is used. */
class UnfilledDefault extends Unchecked {
  constructor(
    written: string,
    readonly expansion: Expansion,
  ) {
    super(written);
  }
}

/** What became of the placeholders in the files of a stack, and in the defaults of its spec. */
export class Expansions {
  /** For each file, by the `pathKey` of each text that may have a placeholder. */
  readonly byFile = new Map<File, Map<string, Expansion>>();
  /** The defaults that have placeholders, filled and read by their rules' types. */
  readonly defaults = new Map<Rule, unknown>();
  private readonly ofDefaults: { rule: Rule; expansion: Expansion }[] = [];
  private readonly expander: Expander;

  constructor(
    private readonly root: Rule,
    files: readonly File[],
    private readonly outer: OuterLayers,
    private readonly limits: Readonly<Limits>,
  ) {
    const readable = files.filter(({ document }) => document.value !== undefined);
    const dotenvFiles = readable.filter(({ format }) => holdsVariables(format));
    this.expander = new Expander((name) => outer.lookUp(name) ?? this.secretInFile(name), dotenvFiles, limits);
    for (const file of readable) this.byFile.set(file, this.expandFile(file));
    for (const rule of rulesBelow([root])) if (rule.default !== undefined) this.expandDefault(rule);
  }

  /** Tells whether a placeholder has this name. */
  uses(name: string): boolean {
    return this.expander.names.has(name);
  }

  /** Of the values that won the merge, marks those that are built from a secret, and reports those that are not filled. */
  checkMerged(loaded: LayeredValue): void {
    const uses = this.usesIn(loaded);
    const secretNames = new Set<string>();
    const addSources = ({ isOnePiece, uses }: Expansion) => {
      for (const [name, inner] of isOnePiece ? uses : []) {
        if (secretNames.has(name)) continue;
        secretNames.add(name);
        if (inner) addSources(inner);
      }
    };
    const ofSecrets = [
      ...uses.filter(({ path }) => isInSecret(this.root, path)),
      ...this.ofDefaults.filter(({ rule }) => rule.secret),
    ].map(({ expansion }) => expansion);
    ofSecrets.forEach(addSources);

    const isSecret = (name: string) => secretNames.has(name) || this.outer.isMounted(name) || this.setsSecret(name);
    const isBuilt = oncePer((expansion: Expansion): boolean =>
      [...expansion.uses].some(([name, inner]) => isSecret(name) || (inner && isBuilt(inner))),
    );
    for (const { path, source, expansion } of uses) if (isBuilt(expansion)) loaded.secrets.mark(source.value, path);
    for (const { expansion } of this.ofDefaults) if (isBuilt(expansion)) loaded.secrets.mark(expansion.text);
    // The variable that a secret is copied from may set a key of its own.
    const ingredients = new Set(ofSecrets.flatMap(({ uses }) => [...uses.keys()]));
    for (const [path, { entry, value }] of winnersOf(loaded.merged)) {
      if (secretNames.has(entry.name ?? "")) loaded.secrets.mark(value, path);
      // No rule says of such a part of a secret that it is harmless, as one may of the host in a URL.
      else if (entry.parts && ingredients.has(entry.name ?? "")) loaded.secrets.mark(undefined, path);
    }

    for (const { path, source, expansion } of uses) {
      const finding = this.findingOf(expansion);
      if (finding) loaded.report({ ...finding, path }, source);
    }
  }

  /** Reports the defaults that went into the validated value, but could not be filled. */
  checkDefaults(loaded: LayeredValue): void {
    if (this.ofDefaults.every(({ expansion }) => isFilled(expansion))) return;
    replaceParts(loaded.value, (part, path) => {
      const finding = part instanceof UnfilledDefault && this.findingOf(part.expansion);
      if (!finding) return part;
      const hint = () => `${textOf(finding.hint)}; for a literal \${, write $\${`;
      loaded.report({ ...finding, path, message: `has a default that ${finding.message}`, hint });
      return part;
    });
  }

  /** What is wrong with an expansion. Where the environment is not known, a name that is not set is no issue. */
  private findingOf(expansion: Expansion): Finding | undefined {
    const isUnset = this.outer.knowsEnvironment && expansion.unset.size > 0;
    return expansion.fault ?? (isUnset ? unsetFinding(expansion) : undefined);
  }

  private expandFile(file: File): Map<string, Expansion> {
    const { document } = file;
    const isShell = holdsVariables(file.format);
    const expansions = new Map<string, Expansion>();
    // What stands under another program's tag has that program's placeholders.
    const own = replaceAt(document.value, document.unchecked, () => null);
    replaceParts(own, (part, path) => {
      if (typeof part !== "string" || !part.includes(isShell ? "$" : "${")) return part;
      const expansion = isShell ? this.expander.variable(file, path[0] as string) : this.expander.expand(part);
      expansions.set(pathKey(path), expansion);
      return part;
    });
    return expansions;
  }

  private expandDefault(rule: Rule): void {
    const paths: Path[] = [];
    const filled = replaceParts(rule.default, (part, path) => {
      if (typeof part !== "string" || !part.includes("${")) return part;
      const expansion = this.expander.expand(part);
      this.ofDefaults.push({ rule, expansion });
      paths.push(path);
      return isFilled(expansion) ? expansion.text : new UnfilledDefault(part, expansion);
    });
    if (paths.length === 0) return;
    const faults = new Map<string, Finding>();
    const read = coerce(rule, filled, this.limits.depth, (fault) => faults.set(pathKey(fault.path ?? []), fault));
    const readAt = (text: unknown, path: Path) => {
      const fault = faults.get(pathKey(path));
      if (fault === undefined) return partAt(read, path);
      const expansion = { ...this.expander.expand(partAt(rule.default, path) as string), fault };
      this.ofDefaults.push({ rule, expansion });
      return new UnfilledDefault(text as string, expansion);
    };
    this.defaults.set(rule, replaceAt(filled, paths, readAt));
  }

  private usesIn(loaded: LayeredValue): Use[] {
    const uses: Use[] = [];
    for (const [top, winner] of winnersOf(loaded.merged)) {
      const expansions = winner.layer.file && this.byFile.get(winner.layer.file);
      if (!expansions?.size) continue;
      replaceParts(winner.value, (value, inner) => {
        const source = { ...winner, path: [...winner.path, ...inner], value };
        const written = writtenPath(source);
        // JSON from a placeholder may have been merged key by key.
        const starts = [[], ...written].map((_, length) => written.slice(0, length));
        const expansion = starts.map((start) => expansions.get(pathKey(start))).find(Boolean);
        if (expansion) uses.push({ path: [...top, ...inner], source, expansion });
        return expansion ? null : value;
      });
    }
    return uses;
  }

  /** The content of the file that a `.env` file names in a secret's `NAME_FILE`. */
  private secretInFile(name: string): string | undefined {
    const named = this.setsSecret(name) ? this.expander.fromFiles(`${name}_FILE`) : undefined;
    try {
      return named?.text ? this.outer.readFile(named.file.folder, named.text) || undefined : undefined;
    } catch {
      // The layer of that file reports it.
      return undefined;
    }
  }

  private setsSecret(name: string): boolean {
    const targets = variablesOf(this.root).targetsOf(name, true);
    return targets.some(({ path }) => isInSecret(this.root, path));
  }
}

/** Tells whether an expansion gave a text. */
function isFilled({ fault, unset }: Expansion): boolean {
  return fault === undefined && unset.size === 0;
}
