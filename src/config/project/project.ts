import { SpecError } from "../../base/errors.js";
import type { Issue } from "../../base/issue.js";
import { oncePer } from "../../base/remembering.js";
import { joinWords, quote, visible } from "../../base/text.js";
import { detectFormat, holdsVariables } from "../../formats/formats.js";
import type { Catalog } from "../../link/catalog.js";
import { listOf } from "../../rules/spec.js";
import type { Host } from "../host.js";
import { type Claim, claimFaults, filesOf, mayClaim, readClaim } from "./claim.js";
import { Stages } from "./stages.js";

/** How a project differs from the usual one. */
export interface ProjectOptions {
  /** For an editor: a broken spec claims what can still be read of its settings, and stops no other. */
  tolerant?: boolean;
  /** Other projects whose specs may share a `.env` file with these. */
  neighbours?: () => Iterable<Project>;
}

interface ClaimIndex {
  claims: Claim[];
  faults: Issue[];
  /** By the path at which one of their globs starts. */
  byStart: Map<string, Claim[]>;
  byBase: Map<string, Claim>;
  layered: Claim[];
  specFiles: Set<string | undefined>;
}

/** Specs with the files around them: it finds the specs of a file, and the files of a spec. */
export class Project {
  private readonly claimsBySpec = new Map<string, Claim | undefined>();
  private readonly filesByClaim = new Map<Claim, string[]>();
  private built: ClaimIndex | undefined;

  constructor(
    readonly catalog: Catalog,
    readonly host: Host,
    readonly options: ProjectOptions = {},
  ) {}

  /** The claims of all specs. Throws if one cannot be read, since that spec may claim any file. */
  get claims(): Claim[] {
    const { claims, faults } = this.index;
    if (faults.length > 0 && !this.options.tolerant) throw new SpecError(faults);
    return claims;
  }

  /** What keeps the claims of some specs from being known. */
  get faults(): Issue[] {
    return this.index.faults;
  }

  /** The specs that claim a file; else the one named as the file, or as its stem; else the one that has it under its files. */
  specsOf(file: string): string[] {
    const claimants = this.claimantsOf(file);
    if (claimants.length > 0) return claimants;
    const name = this.host.path.basename(file);
    const stem = name.replace(/(?<=.)\.[^.]*$/, "");
    const namesake = [name, stem].find((one) => this.catalog.has(one));
    const spec = namesake ?? this.index.byBase.get(this.host.path.resolve(file))?.spec;
    return spec === undefined ? [] : [spec];
  }

  /** The specs whose `files` match or whose `layers` have a file. Throws if `files` overlap, but for a `.env` file. */
  claimantsOf(file: string): string[] {
    if (this.claims.length === 0) return [];
    const absolute = this.host.path.resolve(file);
    if (this.isMadeOf(absolute)) return [];
    const matching = this.matching(absolute).map(({ spec }) => spec);
    const canBeShared = holdsVariables(detectFormat(file));
    if (matching.length > 1 && !canBeShared) {
      const names = joinWords(matching.map(quote).sort(), "and");
      const advice = "narrow their globs, or choose one with --spec";
      throw new SpecError(`${visible(file)} matches the files of ${names}: ${advice}`);
    }
    if (matching.length > 0 && !canBeShared) return matching;
    const layered = this.index.layered.filter((claim) => this.stagesOf(claim).roleOf(absolute));
    return [...new Set([...matching, ...layered.map(({ spec }) => spec)])];
  }

  /** Tells whether a file holds one of these specs. No spec claims it, though a glob would match one in YAML. */
  isMadeOf(absolute: string): boolean {
    return this.index.specFiles.has(absolute);
  }

  claimOf(spec: string): Claim | undefined {
    if (!this.claimsBySpec.has(spec)) this.claimsBySpec.set(spec, readClaim(this.catalog, spec, this.host));
    return this.claimsBySpec.get(spec);
  }

  /** The absolute paths of the files that a claim's globs match. */
  filesOf(claim: Claim): string[] {
    if (!this.filesByClaim.has(claim)) {
      const files = filesOf(claim, this.host).filter((path) => !this.isMadeOf(path));
      this.filesByClaim.set(claim, files);
    }
    return this.filesByClaim.get(claim) as string[];
  }

  /** Makes `filesOf` look again, for when files may have come or gone. */
  forgetFiles(): void {
    this.filesByClaim.clear();
  }

  readonly stagesOf = oncePer(
    (claim: Claim): Stages => new Stages(claim, this.host, (absolute) => this.isForeign(claim, absolute)),
  );

  /** Tells whether a spec other than this claim's names a file. */
  private isForeign(claim: Claim, absolute: string): boolean {
    const { resolve } = this.host.path;
    const hasLayer = ({ home, layers }: Claim) =>
      layers.some((layer) => resolve(home, layer.replace(/\?$/, "")) === absolute);
    const naming = [...this.matching(absolute), ...this.index.layered.filter(hasLayer)];
    return naming.some((other) => other !== claim);
  }

  /** Only the globs that start at or above a file are tried, so that many specs cost no more for each. */
  private matching(absolute: string): Claim[] {
    const candidates = new Set<Claim>();
    for (let path = absolute, below = ""; path !== below; below = path, path = this.host.path.dirname(path))
      for (const claim of this.index.byStart.get(path) ?? []) candidates.add(claim);
    return [...candidates].filter((claim) => claim.matches(absolute));
  }

  private get index(): ClaimIndex {
    return (this.built ??= this.buildIndex());
  }

  private buildIndex(): ClaimIndex {
    const { catalog } = this;
    const specs = catalog.names.filter((name) => mayClaim(catalog.source(name)));
    const claims = specs.flatMap((name) => this.claimOf(name) ?? []);
    const byStart = new Map<string, Claim[]>();
    const byBase = new Map<string, Claim>();
    for (const claim of claims) {
      for (const { path } of claim.starts) {
        if (!byStart.has(path)) byStart.set(path, []);
        byStart.get(path)?.push(claim);
      }
      for (const path of [...listOf(claim.defaults), ...claim.base]) if (!byBase.has(path)) byBase.set(path, claim);
    }
    const faults = specs.flatMap((name) => claimFaults(catalog, name));
    const layered = claims.filter(({ layers }) => layers.length > 0);
    const specFiles = new Set(catalog.names.map((name) => catalog.source(name).file?.path));
    return { claims, faults, byStart, byBase, layered, specFiles };
  }
}
