import { SpecError } from "../../base/errors.js";
import { joinWords, quote, visible } from "../../base/text.js";
import { SETTINGS } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import { type Claim, filesOf, readClaim } from "./claim.js";
import type { Host } from "../host.js";
import { Stages } from "./stages.js";

/** Specs with the files around them: it finds the spec of a file, and the files of a spec. */
export class Project {
  private readonly claimsBySpec = new Map<string, Claim | undefined>();
  private readonly stagesByClaim = new Map<Claim, Stages>();
  private readonly filesByClaim = new Map<Claim, string[]>();
  private index:
    { claims: Claim[]; byStart: Map<string, Claim[]>; layered: Claim[]; byBase: Map<string, Claim> } | undefined;

  constructor(
    readonly catalog: Catalog,
    readonly host: Host,
    /** For an editor: a broken spec claims what can still be read of its settings. */
    private readonly tolerant = false,
  ) {}

  /** The claims of all specs. Only those that mention `files` or `layers` are parsed. */
  get claims(): Claim[] {
    return this.indexed.claims;
  }

  /** The spec that claims a file; else the one named as the file, or as its stem. Throws if the `files` of several match. */
  specOf(file: string): string | undefined {
    const name = this.host.path.basename(file);
    const { byBase } = this.indexed;
    return (
      this.claimantOf(file) ??
      [name, name.replace(/(?<=.)\.[^.]*$/, "")].find((one) => this.catalog.has(one)) ??
      (byBase.size > 0 ? byBase.get(this.host.path.resolve(file))?.spec : undefined)
    );
  }

  /** The spec whose `files` match, or whose `layers` have the file. Throws if the `files` of several match. */
  claimantOf(file: string): string | undefined {
    if (this.claims.length === 0) return undefined;
    const absolute = this.host.path.resolve(file);
    const matching = this.matching(absolute);
    if (matching.length > 1) {
      const names = joinWords(matching.map(({ spec }) => quote(spec)).sort(), "and");
      throw new SpecError(
        `${visible(file)} matches the files of ${names}: narrow their globs, or choose one with --spec`,
      );
    }
    return (matching[0] ?? this.indexed.layered.find((claim) => this.stagesOf(claim).roleOf(absolute)))?.spec;
  }

  claimOf(spec: string): Claim | undefined {
    if (!this.claimsBySpec.has(spec))
      this.claimsBySpec.set(spec, readClaim(this.catalog, spec, this.host, this.tolerant));
    return this.claimsBySpec.get(spec);
  }

  /** The absolute paths of the files that a claim's globs match. */
  filesOf(claim: Claim): string[] {
    if (!this.filesByClaim.has(claim)) this.filesByClaim.set(claim, filesOf(claim, this.host));
    return this.filesByClaim.get(claim) as string[];
  }

  /** Makes `filesOf` look again, for when files may have come or gone. */
  forgetFiles(): void {
    this.filesByClaim.clear();
  }

  stagesOf(claim: Claim): Stages {
    const isForeign = (absolute: string) =>
      this.matching(absolute).some((other) => other !== claim) ||
      this.indexed.layered.some(
        (other) =>
          other !== claim &&
          other.layers.some((layer) => this.host.path.resolve(other.home, layer.replace(/\?$/, "")) === absolute),
      );
    if (!this.stagesByClaim.has(claim)) this.stagesByClaim.set(claim, new Stages(claim, this.host, isForeign));
    return this.stagesByClaim.get(claim) as Stages;
  }

  /** Only the globs that start at or above a file are tried, so that many specs cost no more for each. */
  private matching(absolute: string): Claim[] {
    const candidates = new Set<Claim>();
    for (let path = absolute, below = ""; path !== below; below = path, path = this.host.path.dirname(path))
      for (const claim of this.indexed.byStart.get(path) ?? []) candidates.add(claim);
    return [...candidates].filter((claim) => claim.matches(absolute));
  }

  private get indexed() {
    if (this.index) return this.index;
    const mayClaim = (name: string) =>
      ['"files"', '"layers"'].some((word) => this.catalog.source(name).mentions([SETTINGS, word]));
    const claims = this.catalog.names.filter(mayClaim).flatMap((name) => this.claimOf(name) ?? []);
    const byStart = new Map<string, Claim[]>();
    for (const claim of claims)
      for (const { path } of claim.starts) if (!byStart.get(path)?.push(claim)) byStart.set(path, [claim]);
    const byBase = new Map(claims.toReversed().flatMap((claim) => claim.base.map((path) => [path, claim] as const)));
    return (this.index = { claims, byStart, byBase, layered: claims.filter(({ layers }) => layers.length > 0) });
  }
}
