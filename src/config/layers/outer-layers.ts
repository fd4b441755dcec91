import type { Limits } from "../../base/limits.js";
import { partAt, type Path, startsWith } from "../../base/path.js";
import type { Rule } from "../../rules/rule.js";
import { isInSecret } from "../../rules/secrets.js";
import type { Host } from "../host.js";
import { readSecret } from "../input.js";
import { variablesOf } from "../variables/variables.js";
import { argsLayer } from "./args-layer.js";
import { type Layer, layerOf } from "./layer.js";
import { type MountedSecrets, readMountedSecrets } from "./secrets-layer.js";
import { withoutUnset } from "./unset-values.js";
import { type Environment, lookUpIn, variableLayer } from "./variable-layer.js";

/** The sources that lie over the files. */
export interface OuterSources {
  host: Host;
  limits: Readonly<Limits>;
  /** A secret's `NAME_FILE` is not opened. */
  noExist?: boolean | undefined;
  /** The secrets are handed on, so that one whose file is not opened is an error. */
  needsSecrets?: boolean | undefined;
  /** The environment, if it is a layer. If it is not, a missing key whose rule has `env` passes. */
  env?: Environment | undefined;
  /** The environment for placeholders; `env` if left out. With neither, a value that needs it passes unchecked. */
  names?: Environment | undefined;
  secretsDir?: string | undefined;
  args?: readonly string[] | undefined;
  /** What stands before the path of a flag in issues. */
  argLead?: string | undefined;
  overrides?: unknown;
}

/** What the sources give a name. */
interface NamedText {
  text: string;
  isMounted: boolean;
}

/** The layers over the files. They are read first, so that stages and placeholders see what the program will see. */
export class OuterLayers {
  /** Later ones win. */
  readonly layers: Layer[] = [];
  readonly knowsEnvironment: boolean;
  private readonly mounted: MountedSecrets | undefined;
  private readonly inEnvironment: (name: string) => string | undefined;

  /** A `stage` is loaded only where its variables have these values, so they set their keys even with no environment. */
  constructor(
    private readonly root: Rule,
    private readonly sources: OuterSources,
    stage?: Environment,
  ) {
    const { host, env, names = env, secretsDir, args, argLead, overrides } = sources;
    this.knowsEnvironment = names !== undefined;
    this.inEnvironment = lookUpIn(names ?? stage ?? {}, host.isWindows);
    this.mounted =
      secretsDir === undefined ? undefined : readMountedSecrets(root, secretsDir, sources, this.inEnvironment);
    if (this.mounted) this.layers.push(this.mounted.layer);
    const variables = env ?? stage;
    const readFile = (path: string) => this.readFile("", path);
    if (variables) this.layers.push(variableLayer(root, variables, { ignoresCase: host.isWindows, readFile }));
    if (args) this.layers.push(argsLayer(root, args, argLead));
    if (overrides !== undefined) this.layers.push(layerOf("overrides", withoutUnset(root, overrides)));
  }

  /** The text that these sources give a name: that of the key which it sets, or else that of the variable itself. */
  lookUp(name: string): string | undefined {
    return this.find(name)?.text;
  }

  /** Tells whether a name has its text from a mounted secret. */
  isMounted(name: string): boolean {
    return this.find(name)?.isMounted ?? false;
  }

  /** Reads the file that a secret's `NAME_FILE` names; `undefined` if it is not to be opened. Throws the cause. */
  readFile(folder: string, path: string): string | undefined {
    const { host, limits, noExist, needsSecrets } = this.sources;
    if (noExist && needsSecrets) throw new Error("--no-exist keeps it closed");
    return noExist ? undefined : readSecret(host, host.path.resolve(folder, path), limits);
  }

  private find(name: string): NamedText | undefined {
    const own = this.inEnvironment(name);
    // A key that is only spelt like a variable, as `home` is, does not stand for one that the environment has.
    const [target] = variablesOf(this.root).targetsOf(name, own === undefined, this.sources.host.isWindows);
    const ofKey = target && this.textAt(target.path);
    if (ofKey) return ofKey;
    if (own) return { text: own, isMounted: false };
    const mounted = this.mounted?.lookUp(name);
    if (mounted !== undefined) return { text: mounted, isMounted: true };
    const isSecret = target !== undefined && isInSecret(this.root, target.path);
    return own === undefined || isSecret ? undefined : { text: own, isMounted: false };
  }

  private textAt(path: Path): NamedText | undefined {
    for (const { kind, entries } of this.layers.toReversed()) {
      for (const entry of entries.toReversed()) {
        const rest = path.slice(entry.path.length);
        const value = startsWith(path, entry.path) ? partAt(entry.value, rest) : undefined;
        if (value === undefined) continue;
        const written = rest.length === 0 ? entry.text : undefined;
        const text = written ?? (typeof value === "object" ? JSON.stringify(value) : String(value));
        return { text, isMounted: kind === "secrets" };
      }
    }
    return undefined;
  }
}
