import { escapeRegex } from "../../base/text.js";
import { detectFormat, holdsVariables } from "../../formats/formats.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { holdsSecret, isInSecret } from "../../rules/secrets.js";
import type { Input } from "../input.js";
import type { Environment } from "../layers/variable-layer.js";
import { type Target, variablesOf } from "../variables/variables.js";
import type { Project } from "./project.js";

/** A spec that may read the same variables as another. */
interface Sharer {
  root: Rule;
  /** It reads one of the same `.env` files, where a key is a variable even if its rule has no `env`. */
  sharesFile: boolean;
}

/**
 * The other specs that may read the variables of one. A spec that has `.env` files of its own counts only if one of them
 * is among `inputs`. They are linked at the first question.
 */
export class SharedVariables {
  private found: Sharer[] | undefined;

  constructor(
    private readonly project: Project,
    private readonly spec: string,
    private readonly inputs: readonly Input[],
  ) {}

  /** Tells whether a variable belongs to another spec, or fills its placeholders in these texts, and so is not unknown. */
  isForOthers(name: string, texts: readonly string[]): boolean {
    const isFilledIn = () => texts.some((text) => new RegExp(`\\$\\{?${escapeRegex(name)}\\b`).test(text));
    const uses = (sharer: Sharer) =>
      targetsIn(sharer, name).length > 0 || (sharer.sharesFile && settingsOf(sharer.root).expand && isFilledIn());
    return this.sharers.some(uses);
  }

  /** The texts of those variables that are secrets to another spec; `undefined` if no other spec has a secret. */
  secretsAmong(texts: Environment): unknown[] | undefined {
    const keepers = this.sharers.filter(({ root }) => holdsSecret(root));
    const isSecretTo = (keeper: Sharer, name: string) =>
      targetsIn(keeper, name).some(({ path, rules }) => isInSecret(keeper.root, path) || rules.some(holdsSecret));
    const names = Object.keys(texts).filter((name) => keepers.some((keeper) => isSecretTo(keeper, name)));
    return keepers.length === 0 ? undefined : names.map((name) => texts[name]);
  }

  private get sharers(): Sharer[] {
    return (this.found ??= findSharers(this.project, this.spec, this.inputs));
  }
}

function findSharers(own: Project, ownSpec: string, inputs: readonly Input[]): Sharer[] {
  const files = inputs
    .filter(({ name, format = detectFormat(name) }) => holdsVariables(format))
    .map(({ name }) => own.host.path.resolve(name));
  const projects = new Set([own, ...(own.options.neighbours?.() ?? [])]);
  return [...projects].flatMap((project) => {
    const others = project.catalog.names.filter((spec) => project !== own || spec !== ownSpec);
    return others.flatMap((spec) => sharerOf(project, spec, files) ?? []);
  });
}

function sharerOf(project: Project, spec: string, files: readonly string[]): Sharer | undefined {
  const { catalog } = project;
  const { root, faults } = catalog.link(catalog.source(spec), "describe");
  if (faults.length > 0) return undefined;
  const claim = project.claimOf(spec);
  const sharesFile =
    claim !== undefined && files.some((file) => claim.matches(file) || project.stagesOf(claim).roleOf(file));
  const paths = [...(claim?.globs ?? []), ...(claim?.layers ?? [])];
  const hasOwnFile = paths.some((path) => holdsVariables(detectFormat(path.replace(/\?$/, ""))));
  if (hasOwnFile && files.length > 0 && !sharesFile) return undefined;
  return { root, sharesFile };
}

function targetsIn({ root, sharesFile }: Sharer, name: string): Target[] {
  const variables = variablesOf(root);
  // A secret may be given by the path of a file.
  const targets = [name, name.replace(/_FILE$/, "")].flatMap((one) => variables.targetsOf(one, sharesFile));
  const hasPrefix = variables.prefixes.some(({ prefix }) => prefix !== "" && name.startsWith(prefix));
  // A map with no prefix takes every name, a misspelt one too.
  return targets.filter(({ parts }) => hasPrefix || parts?.length !== 1);
}
