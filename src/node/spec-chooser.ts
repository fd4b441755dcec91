import { loadPackage } from "#host";
import { basename, relative, resolve, sep } from "node:path";
import { SpecError } from "../base/errors.js";
import { joinWords, quote, visible } from "../base/text.js";
import { listOf, SETTINGS, type Settings } from "../rules/spec.js";
import type { Catalog } from "../spec/catalog.js";

/** What a spec's `files` and `base` say. */
export interface Claim {
  spec: string;
  /** The absolute path of the folder where the globs start. */
  home: string;
  globs: string[];
  /** Absolute paths. */
  base: string[];
  matches(absolute: string): boolean;
}

/** Finds the spec of a file, and the files of a spec. */
export class SpecChooser {
  private readonly claimsBySpec = new Map<string, Claim | undefined>();
  private allClaims: Claim[] | undefined;

  constructor(private readonly catalog: Catalog) {}

  /** The claims of all specs. Only those that mention `files` are parsed. */
  get claims(): Claim[] {
    return (this.allClaims ??= this.catalog.names
      .filter((name) => this.catalog.source(name).mentions([SETTINGS, '"files"']))
      .flatMap((name) => this.claimOf(name) ?? []));
  }

  /** The spec whose `files` match; else the one named as the file, or as its stem. Throws if several match. */
  specOf(file: string): string | undefined {
    const absolute = this.claims.length === 0 ? file : resolve(file);
    const [first, ...others] = this.claims.filter((claim) => claim.matches(absolute)).map(({ spec }) => spec);
    if (first !== undefined && others.length > 0) {
      const names = joinWords([first, ...others].map(quote), "and");
      throw new SpecError(
        `${visible(file)} matches the files of ${names}: narrow their globs, or choose one with --spec`,
      );
    }
    const name = basename(file);
    const byBase = this.claims.find(({ base }) => base.includes(absolute))?.spec;
    return first ?? [name, name.replace(/(?<=.)\.[^.]*$/, "")].find((one) => this.catalog.has(one)) ?? byBase;
  }

  /** The files to lay under a file, and whether it is itself a base for others, so that it need not be complete. */
  baseOf(spec: string, file: string): { under: string[]; isBase: boolean } {
    const claim = this.claimOf(spec);
    if (!claim?.base.length) return { under: [], isBase: false };
    const absolute = resolve(file);
    const index = claim.base.indexOf(absolute);
    const under = index >= 0 ? claim.base.slice(0, index) : claim.matches(absolute) ? claim.base : [];
    const isBase =
      index >= 0 && this.filesOf(claim).some((other) => !claim.base.slice(0, index + 1).includes(resolve(other)));
    return { under: under.map(shortPath), isBase };
  }

  /** The files that a claim matches, sorted. */
  filesOf({ home, globs }: Claim): string[] {
    const options = {
      cwd: home,
      dot: true,
      absolute: true,
      expandDirectories: false,
      ignore: ["**/node_modules/**", "**/.git/**"],
    };
    return loadPackage("tinyglobby").globSync(globs, options).map(shortPath).sort();
  }

  claimOf(spec: string): Claim | undefined {
    if (!this.claimsBySpec.has(spec)) this.claimsBySpec.set(spec, this.readClaim(spec));
    return this.claimsBySpec.get(spec);
  }

  private readClaim(spec: string): Claim | undefined {
    const source = this.catalog.source(spec);
    const { spec: written, faults } = this.catalog.read(source);
    // A fault among its rules matters only once the spec is chosen.
    const blinding = faults.filter(({ path, code }) => path.length === 0 || path[0] === SETTINGS || code === "syntax");
    if (blinding.length > 0) throw new SpecError(blinding);
    const settings = (written[SETTINGS] ?? {}) as Settings;
    const globs = listOf(settings.files ?? undefined).filter((glob) => glob !== "");
    if (globs.length === 0) return undefined;
    const home = source.file?.home ?? resolve();
    const wanted = globs.filter((glob) => !glob.startsWith("!"));
    const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
    let isMatch: ((path: string) => boolean) | undefined;
    return {
      spec,
      home,
      globs,
      base: listOf(settings.base ?? undefined).map((path) => resolve(home, path)),
      matches(absolute) {
        isMatch ??= loadPackage("picomatch")(wanted, { dot: true, ignore });
        return [relative(home, absolute), absolute].some((path) => isMatch?.(path.replaceAll(sep, "/")));
      },
    };
  }
}

function shortPath(absolute: string): string {
  return relative("", absolute);
}
