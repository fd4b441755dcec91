import { SpecError } from "../../base/errors.js";
import type { Issue } from "../../base/issue.js";
import { didYouMean, nearest } from "../../base/nearest.js";
import { joinWords, quote } from "../../base/text.js";
import type { Claim } from "./claim.js";
import type { Host } from "../host.js";
import { type LayerPath, layerPathOf } from "./layer-path.js";

/** The values of the names in a spec's `layers`. */
export type Stage = Readonly<Record<string, string | undefined>>;

/** The files of one stage. */
export interface StageFiles {
  stage: Stage;
  /** Their paths are absolute. */
  files: { path: string; layer: LayerPath }[];
  issues: Issue[];
}

const MAX_STAGES = 10_000;

/** The `layers` of a spec, and the stages that their placeholders can stand for. */
export class Stages {
  readonly layers: LayerPath[];
  readonly names: string[];
  /** The absolute paths of the layers that have no placeholder. */
  private readonly fixed: string[];

  /** `isForeign` tells the files of other specs, which are no stages of this one. */
  constructor(
    claim: Claim,
    private readonly host: Host,
    private readonly isForeign: (absolute: string) => boolean,
  ) {
    this.layers = claim.layers.map((written) => {
      const layer = layerPathOf(written, claim.home, host);
      if (layer) return layer;
      throw new SpecError(
        `in the spec ${quote(claim.spec)}, the layer ${quote(written)} has a \${ that starts no placeholder`,
      );
    });
    this.names = [...new Set(this.layers.flatMap(({ names }) => names))];
    this.fixed = this.layers.flatMap((layer) => (layer.names.length === 0 && layer.fill({})) || []);
  }

  /** The files of a stage, and what is wrong with it. `present` is a file that need not be on disk. */
  filesOf(values: Stage, present?: string): StageFiles {
    const stage = Object.fromEntries(this.names.map((name) => [name, values[name]]));
    const result: StageFiles = { stage, files: [], issues: [] };
    for (const layer of this.layers) {
      const path = layer.fill(stage);
      const isAnother = path !== undefined && layer.names.length > 0 && this.fixed.includes(path);
      if (path !== undefined && !isAnother && (path === present || this.host.sortOf(path)))
        result.files.push({ path, layer });
      else if (!layer.optional || this.nearlyNames(layer, stage))
        result.issues.push(this.absence(layer, stage, path, isAnother));
    }
    return result;
  }

  /** Every stage that has a file. */
  all(start: Stage = {}): Stage[] {
    let stages = [start];
    const required = new Set(this.layers.flatMap(({ optional, names }) => (optional ? [] : names)));
    for (const name of this.names) if (Object.hasOwn(start, name)) required.add(name);
    for (const layer of this.layers.toSorted((a, b) => +a.optional - +b.optional)) {
      // `.env.${STAGE}?` does not make a stage of `.env.example`, where another layer says which stages there are.
      const open = layer.names.filter((name) => !Object.hasOwn(start, name) && !(layer.optional && required.has(name)));
      if (open.length === 0) continue;
      const found = this.stagesOf(layer);
      const next = new Map<string, Stage>();
      const add = (stage: Stage) =>
        next.size < MAX_STAGES && next.set(JSON.stringify(this.names.map((name) => stage[name])), stage);
      const agree = (a: Stage, b: Stage) =>
        layer.names.every((name) => a[name] === undefined || b[name] === undefined || a[name] === b[name]);
      for (const stage of stages) {
        const fitting = found.filter((one) => agree(one, stage));
        for (const one of fitting) add({ ...one, ...stage });
        if (fitting.length === 0 || layer.optional) add(stage);
      }
      for (const one of found)
        if (agree(one, start) && !stages.some((stage) => agree(one, stage))) add({ ...one, ...start });
      stages = [...next.values()];
    }
    return stages;
  }

  /** The layer that a file is, with the values that make it so. */
  roleOf(absolute: string): { layer: LayerPath; stage: Stage } | undefined {
    const isFixed = this.fixed.includes(absolute);
    for (const layer of this.layers) {
      const stage = isFixed === (layer.names.length === 0) ? layer.match(absolute) : undefined;
      if (stage && (isFixed || this.isStage(layer, absolute, stage))) return { layer, stage };
    }
    return undefined;
  }

  /** Tells whether an optional file seems to be absent by a slip: in its ending, or in a stage that has no file at all. */
  private nearlyNames(layer: LayerPath, stage: Stage): boolean {
    if (layer.names.length === 0) return this.namesakeOf(layer.fill({})) !== undefined;
    if (!layer.names.some((name) => stage[name]) || layer.fill(stage) === layer.fill({})) return false;
    const sharing = this.layers.filter(({ names }) => names.some((name) => layer.names.includes(name)));
    const paths = sharing.flatMap((other) => other.fill(stage) ?? []);
    if (paths.some((path) => this.host.sortOf(path))) return false;
    if (this.namesakeOf(layer.fill(stage)) !== undefined) return true;
    const given = layer.valuesIn(stage).join("/");
    const known = this.stagesOf(layer).map((one) => layer.valuesIn(one).join("/"));
    // `dev2` is no slip for `dev1`, nor `eu` for `us`.
    const letters = (text: string) => text.replace(/\d+/g, "");
    const others = known.filter((one) => letters(one) !== letters(given));
    const isSame = (one: string) => one.toLowerCase() === given.trim().toLowerCase();
    const isShortFor = (short: string, long: string) =>
      short.length > 2 && long.startsWith(short) && /^[a-z.]+$/.test(long.slice(short.length));
    if (known.some((one) => isShortFor(given, one) || isShortFor(one, given))) return true;
    return known.some(isSame) || (given.length > 2 && nearest(given, others) !== undefined);
  }

  /** The file that differs from an absent one only in the spelling of its ending, as `qa.yml` does from `qa.yaml`. */
  private namesakeOf(path: string | undefined): string | undefined {
    const other = path?.replace(/\.y(a?)ml$/, (_, letter: string) => (letter ? ".yml" : ".yaml"));
    const isStray = other !== undefined && other !== path && !this.fixed.includes(other) && this.host.sortOf(other);
    return isStray ? this.host.nameOf(other) : undefined;
  }

  private stagesOf(layer: LayerPath): Stage[] {
    return layer.find().flatMap((path) => {
      const role = this.roleOf(path);
      return role?.layer === layer ? [role.stage] : [];
    });
  }

  /** Of `${STAGE}.yaml` and `${STAGE}.local.yaml`, the second is the one that `prod.local.yaml` is. */
  private isStage(layer: LayerPath, absolute: string, stage: Stage): boolean {
    const hasCloserLayer = this.layers.some((other) => other.literals > layer.literals && other.match(absolute));
    if (this.isForeign(absolute) || hasCloserLayer) return false;
    const needed = layer.optional
      ? this.layers.filter(({ optional, names }) => !optional && names.some((name) => name in stage))
      : [];
    return needed.every((other) => other.fill(stage) === undefined || this.host.sortOf(other.fill(stage) as string));
  }

  private absence(layer: LayerPath, stage: Stage, path: string | undefined, isAnother: boolean): Issue {
    const file = this.host.nameOf(path ?? layer.absolute);
    const issue = (message: string, hint: string): Issue => {
      return { code: "exists", severity: "error", path: [], file, message, hint };
    };
    const namesake = this.namesakeOf(path);
    const rename = namesake && `${quote(namesake)} has another ending: rename it`;
    if (layer.names.length === 0)
      return issue(
        "the file is one of the spec's layers, but is not there",
        rename ?? "if it is optional, end its path with ?",
      );
    const formatStage = (one: Stage) => layer.valuesIn(one).join("/");
    const stages = this.stagesOf(layer).map(formatStage);
    const known = stages.length === 0 ? "there are no stages" : `the stages are ${joinWords(stages.map(quote), "and")}`;
    const unset = layer.names.filter((name) => !stage[name]);
    const guess = path === undefined ? undefined : didYouMean(formatStage(stage), stages);
    const message =
      path === undefined
        ? `${joinWords(unset, "and")} must be set to choose this file; ${known}`
        : `the stage ${quote(formatStage(stage))} has no file${isAnother ? " of its own" : ""}; ${known}`;
    return issue(message, rename ?? guess ?? `${joinWords(layer.names, "and")} can choose one`);
  }
}
