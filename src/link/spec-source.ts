import { getOwn, isDict } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { isError, type Issue, type Severity } from "../base/issue.js";
import { formatPath, partAt, type Path, startsWith } from "../base/path.js";
import { quote } from "../base/text.js";
import type { Document, Format, Span } from "../formats/document.js";
import { copy } from "../rules/deep-values.js";
import { SETTINGS, type Settings, type Spec, unescapeKey } from "../rules/spec.js";

/** Checks a spec against the description of the rule language, and has `place` give each issue its position. */
export type ValidateSpec = (spec: unknown, place: (issue: Issue, finding: Finding) => Issue) => SpecIssues;

/** What is wrong with a spec. */
export interface SpecIssues {
  faults: Issue[];
  /** Unknown rule keys and settings that stand for known ones, and rounded defaults. Only `compare` passes over them, as Specker does. */
  misspelt: Issue[];
  /** The other unknown ones. */
  warnings: Issue[];
}

/** Where a spec file is. */
export interface SpecFile {
  /** For messages: as the user named the directory. */
  name: string;
  /** Absolute, since the working directory may change before the file is read. */
  path: string;
  /** Where `files`, `base` and `layers` start: the parent of the spec directory. */
  home: string;
  /** Other files in the same directory that have the same base name. */
  namesakes: string[];
}

/** A spec that has been read and checked. */
export interface ReadSpec extends SpecIssues {
  /** Without the parts that have faults, so that the rest can still be linked and its faults found. */
  spec: Spec;
  /** What `defaults_from` names. Its rules are then in `spec`. */
  defaults?: DefaultsFile;
}

/** The file that a spec has its keys and defaults from. */
export interface DefaultsFile {
  /** For messages. */
  name: string;
  /** Absolute. */
  path: string;
  format: Format | undefined;
  /** Left out if the file is missing or broken. */
  document?: Document;
  /** The paths that it does not set as a layer, since the spec has a default of its own there, or requires a value. */
  unset: Path[];
  /** Tells whether the file now has another content. */
  hasChanged(): boolean;
}

/** The errors for the numbers of a defaults file that would be written out rounded. Checking that file finds them too. */
export function roundedDefaults({ defaults }: ReadSpec): Issue[] {
  const isDefault = (path: Path) => !defaults?.unset.some((unset) => startsWith(path, unset));
  const rounded = defaults?.document?.issues.filter(({ code, path }) => code === "precision" && isDefault(path)) ?? [];
  return rounded.map((issue) => ({ ...issue, severity: "error" }));
}

/** Gives the spec of a name, if there is one. */
export type FindSpec = (name: string) => { spec: Spec; source: SpecSource } | undefined;

/** Gives a spec that has `defaults_from` the rules of that file. */
export type FollowDefaults = (source: SpecSource, read: ReadSpec, findSpec: FindSpec) => ReadSpec;

/** One spec, given as an object. It is checked when it is first needed. */
export class SpecSource {
  /** Set for a spec in a file. */
  readonly file: SpecFile | undefined;
  /** That file, once it has been read. */
  document: Document | undefined;
  private loaded: ReturnType<SpecSource["load"]> | undefined;
  private result: ReadSpec | undefined;

  constructor(
    readonly name: string,
    private readonly given?: unknown,
  ) {}

  /** The spec before it is checked; `undefined` if its file does not parse. */
  get parsed(): unknown {
    const { value, issues } = (this.loaded ??= this.load());
    return issues.some(isError) ? undefined : value;
  }

  /** The file that its `defaults_from` names, once it has been read. */
  get defaults(): DefaultsFile | undefined {
    return this.result?.defaults;
  }

  read(validateSpec: ValidateSpec | undefined, follow?: (read: ReadSpec) => ReadSpec): ReadSpec {
    if (this.result) return this.result;
    // Following the file may lead back here, through the specs that this one names.
    const read = (this.result = this.readAfresh(validateSpec));
    const isLinked = (read.spec[SETTINGS] as Settings | undefined)?.defaults_from !== undefined;
    if (!isLinked) return read;
    if (follow) return (this.result = follow(read));
    const hint = 'import "specdir" instead, or embed the spec with `specdir types --embed`';
    const fault = this.issue([SETTINGS, "defaults_from"], "names a file, and specdir/core reads none", hint);
    return (this.result = { ...read, faults: [...read.faults, fault] });
  }

  /** Has `read` read the spec again if its defaults file has changed, and tells whether the spec is now another. */
  refresh(read: () => ReadSpec): boolean {
    const before = this.result;
    if (!before?.defaults?.hasChanged()) return false;
    this.result = undefined;
    // An edit that breaks the file or a patch must not make a running program throw. The earlier rules check the file.
    const isSound = ({ defaults, faults, misspelt }: ReadSpec) =>
      defaults?.document && faults.length + misspelt.length === 0;
    if (!isSound(read()) && isSound(before)) this.result = before;
    return this.result !== before;
  }

  /** Where the defaults file has the key whose rule is at or above a path of this spec. */
  spanInDefaults(path: Path): Span | undefined {
    const steps: Path = [];
    // A key's name is followed by a rule key, and only `keys` by another name.
    for (let index = 0, isName = true; index < path.length; index++) {
      if (isName) steps.push(unescapeKey(String(path[index])));
      else if (path[index] === "items") steps.push(0);
      isName = !isName && path[index] === "keys";
    }
    const place = this.defaults?.document?.locate(steps);
    return place?.depth === steps.length ? place.key : undefined;
  }

  /** Tells whether the spec may have one of these rule keys or settings, even if it does not parse. */
  mentions(keys: readonly string[]): boolean {
    this.loaded ??= this.load();
    return this.document === undefined || new RegExp(`\\b(?:${keys.join("|")})["']?\\s*:`).test(this.document.text);
  }

  /** The number at a path as the spec's file has it, if that is with a point and zeros that a parser drops. */
  paddedDecimal(path: Path): string | undefined {
    // Finding a path parses the file again.
    if (this.document === undefined || !/\d\.(?:\d*0)?(?![\d.])/.test(this.document.text)) return undefined;
    const { depth, bare } = this.document.locate(path);
    return depth === path.length && bare?.includes(".") ? bare : undefined;
  }

  /** An issue about a part of this spec, with its position. `predicate` follows the path. */
  issue(path: Path, predicate: string, hint?: string, severity: Severity = "error"): Issue {
    const message = `${formatPath(path) || "the spec"} ${predicate}`;
    const issue: Issue = { code: "spec", severity, path, message, ...(hint !== undefined && { hint }) };
    const { defaults } = this;
    const span = defaults && partAt(this.parsed, path) === undefined && this.spanInDefaults(path);
    return span ? { ...issue, file: defaults.name, ...span } : this.place(issue);
  }

  /** The spec as it is written, and what is wrong with its file. There is no value if the file is too broken. */
  protected load(): { value?: unknown; issues: Issue[] } {
    return { value: this.given, issues: [] };
  }

  protected place(issue: Issue, finding?: Finding): Issue;
  protected place(issue: Issue): Issue {
    return { ...issue, message: `in the spec${this.name && ` ${quote(this.name)}`}, ${issue.message}` };
  }

  private readAfresh(validateSpec: ValidateSpec | undefined): ReadSpec {
    const loaded = (this.loaded ??= this.load());
    const faults = loaded.issues.filter(isError);
    if (!("value" in loaded)) return { spec: {}, faults, misspelt: [], warnings: [] };
    let { value } = loaded;
    // Editors find the schema of a spec file through this key.
    if (isDict(value) && typeof getOwn(value, "$schema") === "string") value = without(value, [{ path: ["$schema"] }]);

    const found = validateSpec?.(value, (issue, finding) => this.place(issue, finding));
    const { faults: broken = [], misspelt = [], warnings = [] } = found ?? {};
    if (broken.some(({ path, code }) => path.length === 0 || code === "limit")) value = {};
    else if (broken.length > 0) value = without(value, broken);
    const doubts = loaded.issues.filter((one) => !isError(one));
    // A rounded bound is close enough, but a rounded default would be loaded.
    const rounded = doubts.filter(({ code, path }) => code === "precision" && path.includes("default"));
    return {
      spec: value as Spec,
      faults: [...faults, ...broken],
      misspelt: [...misspelt, ...rounded.map((one): Issue => ({ ...one, severity: "error" }))],
      warnings: [...doubts.filter((one) => !rounded.includes(one)), ...warnings],
    };
  }
}

/** Copies a value without the keys that these paths end in; an item of a list takes its list with it. */
function without(value: unknown, parts: readonly { path: Path }[]): unknown {
  const result = copy(value);
  for (const { path } of parts) {
    const end = path.findLastIndex((step) => typeof step === "string");
    const owner = partAt(result, path.slice(0, end));
    if (isDict(owner)) delete owner[path[end] as string];
  }
  return result;
}
