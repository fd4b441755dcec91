import { SpecError } from "../base/errors.js";
import type { Issue } from "../base/issue.js";
import { didYouMean } from "../base/nearest.js";
import { startsWith } from "../base/path.js";
import { quote } from "../base/text.js";
import type { Block } from "../rules/block.js";
import { copy } from "../rules/deep-values.js";
import type { Platform } from "../rules/platform.js";
import type { Check } from "../rules/rule-key.js";
import { type Rule, ruleOfBlock } from "../rules/rule.js";
import type { Spec } from "../rules/spec.js";
import type { RegisteredType } from "../rules/types/registered.js";
import { linkTop } from "./link-top.js";
import { type LinkableSpecs, Linker, type LinkOptions } from "./linker.js";
import { type FollowDefaults, type ReadSpec, roundedDefaults, SpecSource, type ValidateSpec } from "./spec-source.js";

/**
 * `deep` follows the `PARENT_KEY` convention and `shallow` does not. `describe` is `deep` for the generators: it needs
 * no plugin, and its graph is not for checking values. Those of `compare` pass over misspelt rule keys.
 */
export type LinkMode = "deep" | "shallow" | "describe" | "compare deep" | "compare shallow";

/** How a catalog checks and links its specs. */
export interface CatalogOptions {
  /** Left out for specs that ship with the package. */
  validateSpec?: ValidateSpec;
  followDefaults?: FollowDefaults | undefined;
  platform?: Platform | undefined;
  onUnregistered?: LinkOptions["onUnregistered"];
  types?: Readonly<Record<string, RegisteredType>> | undefined;
  checks?: Readonly<Record<string, Check>> | undefined;
  /** Hears once of each thing that a spec can be used in spite of. Without it, an unknown rule key is a fault. */
  warn?: ((issue: Issue) => void) | undefined;
}

/** The key under which a `SpecLoader` shows its catalog to the package's other entries. */
export const CATALOG: unique symbol = Symbol.for("specdir.catalog");

/** The catalog of a `SpecLoader`. */
export function catalogOf(loader: object): Catalog {
  const catalog = (loader as { [CATALOG]?: Catalog } | undefined)?.[CATALOG];
  if (catalog === undefined) throw new TypeError("expected a SpecLoader");
  return catalog;
}

/** The specs that are known by name. Each is read and linked when it is first asked for. */
export class Catalog {
  private readonly entries = new Map<string, SpecSource | (() => SpecSource)>();
  private readonly warned = new WeakSet<Issue>();
  private graphs: Graphs | undefined;

  constructor(private readonly options: CatalogOptions) {}

  /** Sorted, the same way in every locale. */
  get names(): string[] {
    return [...this.entries.keys()].sort();
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  /** Tells the owner of something that is no fault. */
  warn(issue: Issue): void {
    this.options.warn?.(issue);
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** Defines or replaces a spec. A function is called when the spec is first asked for. */
  add(name: string, source: SpecSource | (() => SpecSource)): void {
    this.entries.set(name, source);
    this.graphs = undefined;
  }

  /** Keeps a copy, so that what the caller does to the object later changes nothing. */
  addSpec(name: string, spec: unknown): void {
    this.add(name, new SpecSource(name, copyOfSpec(spec)));
  }

  /** Throws if there is no spec of that name. */
  source(name: string): SpecSource {
    let entry = this.entries.get(name);
    if (entry === undefined) {
      if (typeof name !== "string") throw new TypeError(`a spec's name must be a string, found ${typeof name}`);
      const hint = didYouMean(name, this.names) ?? didYouMean(name.replace(/\.spec(?:\.ya?ml)?$/, ""), this.names);
      const known =
        this.entries.size === 0 ? "there are none" : `there are ${this.names.slice(0, 8).map(quote).join(", ")}`;
      throw new SpecError(
        `there is no spec named ${quote(name)} (${hint ?? known + (this.entries.size > 8 ? " and more" : "")})`,
      );
    }
    if (typeof entry === "function") this.entries.set(name, (entry = entry()));
    return entry;
  }

  /** A spec as it is written. Throws if it has a fault that shows without linking it. */
  written(name: string): Spec {
    const { spec, faults } = this.read(this.source(name));
    if (faults.length > 0) throw new SpecError(faults);
    return spec;
  }

  /** The rule of a whole value of a spec. Throws if that spec, or one that it leads to, has a fault. */
  root(name: string, mode: LinkMode): Rule {
    const root = this.graphs?.[mode].get(name);
    if (root === undefined) return soundRoot(this.link(this.source(name), mode));
    return this.graphs?.lackTops.delete(root) ? soundRoot(this.withTop(root, (spec) => this.source(spec))) : root;
  }

  /** The same for a spec that has no name. Its chains lead to the specs that have one. */
  rootOf(spec: unknown, mode: LinkMode): Rule {
    return soundRoot(this.link(new SpecSource("", copyOfSpec(spec)), mode));
  }

  /** Reads a spec without throwing. */
  read(source: SpecSource, mode: LinkMode = "deep"): ReadSpec {
    const { warn } = this.options;
    const result = this.readQuietly(source);
    const { misspelt, warnings } = result;
    const faults = mode === "describe" ? [...result.faults, ...roundedDefaults(result)] : result.faults;
    if (warn === undefined) {
      const unknown = warnings.filter(({ code }) => code === "unknown");
      return { ...result, faults: [...faults, ...misspelt, ...unknown] };
    }
    const isCompare = mode.startsWith("compare");
    for (const issue of isCompare ? [...misspelt, ...warnings] : warnings) {
      if (!this.warned.has(issue)) warn({ ...issue, severity: "warning" });
      this.warned.add(issue);
    }
    return isCompare ? result : { ...result, faults: [...faults, ...misspelt] };
  }

  /** Makes each spec that has `defaults_from` follow what that file holds now, and tells whether one has changed. */
  refresh(): boolean {
    const changed = [...this.entries.values()].filter(
      (source) => typeof source !== "function" && source.refresh(() => this.readQuietly(source)),
    );
    if (changed.length > 0) this.graphs = undefined;
    return changed.length > 0;
  }

  /** Links a spec without throwing. A graph with faults is good only for finding more of them. */
  link(first: SpecSource, mode: LinkMode): { root: Rule; faults: Issue[] } {
    const graphs = (this.graphs ??= this.newGraphs());
    const roots = graphs[mode];
    const faults = new Map<string, Issue>();
    const add = (issue: Issue) => faults.set(JSON.stringify([issue.file, issue.line, issue.message]), issue);
    const sourceOf = (name: string) => (name === first.name ? first : this.source(name));
    const specs: LinkableSpecs = {
      has: (name) => this.has(name),
      names: () => this.names,
      linked: (name): Block | undefined => roots.get(name)?.block,
      paddedDecimal: ({ spec, path }) => sourceOf(spec).paddedDecimal(path),
      find: (name) => {
        if (name !== first.name && !this.has(name)) return undefined;
        const read = this.read(sourceOf(name), mode);
        read.faults.forEach(add);
        return { spec: read.spec, broken: read.faults.some(({ code }) => code !== "unknown") };
      },
      fault: ({ spec, path }, message, hint) => {
        // What was left out of a rule for being broken must not be reported again as missing.
        const follows = (fault: Issue) => fault.code !== "unknown" && startsWith(fault.path, path);
        if (!this.read(sourceOf(spec), mode).faults.some(follows)) add(sourceOf(spec).issue(path, message, hint));
      },
    };
    const { types = {}, checks = {}, platform = {} } = this.options;
    const describeOnly = mode === "describe";
    const onUnregistered = describeOnly ? () => undefined : this.options.onUnregistered;
    const { findSpec } = graphs;
    const deep = !mode.endsWith("shallow");
    const linker = new Linker(specs, { types, checks, platform, deep, describeOnly, onUnregistered, findSpec });
    const block = linker.link(first.name);
    graphs.hasRootPaths ||= linker.hasRootPaths;
    if (faults.size > 0) return { root: ruleOfBlock(block), faults: [...faults.values()] };
    for (const [name, linked] of linker.blocks) {
      const root = ruleOfBlock(linked);
      if (this.has(name)) roots.set(name, root);
      if (graphs.hasRootPaths) graphs.lackTops.add(root);
    }
    const root = roots.get(first.name) ?? ruleOfBlock(block);
    const lacksTop = graphs.lackTops.delete(root) || (graphs.hasRootPaths && !roots.has(first.name));
    return lacksTop ? this.withTop(root, sourceOf) : { root, faults: [] };
  }

  private readQuietly(source: SpecSource): ReadSpec {
    const { validateSpec, followDefaults } = this.options;
    const findSpec = (name: string) => {
      const other = this.has(name) ? this.source(name) : undefined;
      return other && { spec: this.readQuietly(other).spec, source: other };
    };
    return source.read(validateSpec, followDefaults && ((read) => followDefaults(source, read, findSpec)));
  }

  /** Paths from the root mean something only once a spec is used as a root, which most never are. */
  private withTop(root: Rule, sourceOf: (name: string) => SpecSource): { root: Rule; faults: Issue[] } {
    const faults: Issue[] = [];
    linkTop(root, ({ spec, path }, message, hint) => faults.push(sourceOf(spec).issue(path, message, hint)));
    if (faults.length > 0) this.graphs?.lackTops.add(root);
    return { root, faults };
  }

  private newGraphs(): Graphs {
    const findSpec = (name: string) => (this.has(name) ? this.read(this.source(name)).spec : undefined);
    return {
      deep: new Map(),
      shallow: new Map(),
      describe: new Map(),
      "compare deep": new Map(),
      "compare shallow": new Map(),
      findSpec,
      hasRootPaths: false,
      lackTops: new Set(),
    };
  }
}

/** What has been linked since the specs last changed. */
interface Graphs extends Record<LinkMode, Map<string, Rule>> {
  findSpec: LinkOptions["findSpec"];
  hasRootPaths: boolean;
  /** The roots that `linkTop` has yet to complete. */
  lackTops: Set<Rule>;
}

function soundRoot({ root, faults }: { root: Rule; faults: Issue[] }): Rule {
  if (faults.length > 0) throw new SpecError(faults);
  return root;
}

/** Copies a spec object, and throws if it contains itself. */
export function copyOfSpec(spec: unknown): unknown {
  try {
    return copy(spec);
  } catch (error) {
    if ((error as Error | undefined)?.name !== "RangeError") throw error;
    throw new SpecError("a spec object must not contain itself (for a recursive shape, name it and write spec_chain)");
  }
}
