import { readFileSync } from "node:fs";
import { type Dict, getOwn, isDict } from "../base/dict.js";
import { isError, type Issue, type Severity } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { formatPath, type Path } from "../base/path.js";
import { causeOf } from "../base/system-error.js";
import { quote } from "../base/text.js";
import type { Document } from "../formats/document.js";
import { placeIssue } from "../formats/place-issue.js";
import { readDocument } from "../formats/read-document.js";
import { copy } from "../rules/copy.js";
import type { Spec } from "../rules/spec.js";

/** Checks a spec against the description of the rule language. */
export type Vet = (spec: unknown) => Issue[];

/** Where a spec file is. */
export interface SpecFile {
  /** For messages: as the user named the directory. */
  name: string;
  /** Absolute, since the working directory may change before the file is read. */
  path: string;
  /** Where `files` and `base` start: the parent of the spec directory. */
  home: string;
  /** Other files in the same directory that have the same base name. */
  namesakes: string[];
}

/** A spec that has been read and checked. */
export interface ReadSpec {
  /** Without the parts that have faults, so that the rest can still be linked and its faults found. */
  spec: Spec;
  faults: Issue[];
  /** Unknown rule keys and settings. */
  warnings: Issue[];
}

/** One spec, in a file or in memory. It is read when it is first needed. */
export class SpecSource {
  document: Document | undefined;
  private result: ReadSpec | undefined;

  constructor(
    readonly name: string,
    readonly file: SpecFile | undefined,
    private readonly given?: unknown,
  ) {}

  get isRead(): boolean {
    return this.result !== undefined;
  }

  read(vet: Vet): ReadSpec {
    return (this.result ??= this.readAfresh(vet));
  }

  /** Tells, without parsing it, whether the spec may have all these words in it. */
  mentions(words: readonly string[]): boolean {
    if (this.file === undefined) return true;
    try {
      const bytes = readFileSync(this.file.path);
      // UTF-16 has zero bytes between the letters.
      return words.every((word) => bytes.includes(word)) || bytes.includes(0);
    } catch {
      return true;
    }
  }

  /** An issue about a part of this spec, with its position. `says` follows the path. */
  issue(path: Path, says: string, hint?: string, severity: Severity = "error"): Issue {
    const message = `${formatPath(path) || "the spec"} ${says}`;
    return this.place({ code: "spec", severity, path, message, ...(hint !== undefined && { hint }) });
  }

  private place(issue: Issue): Issue {
    if (this.file === undefined) {
      return { ...issue, message: `in the spec${this.name && ` ${quote(this.name)}`}, ${issue.message}` };
    }
    return { ...issue, file: this.file.name, ...(this.document && placeIssue(issue, this.document).position) };
  }

  private readAfresh(vet: Vet): ReadSpec {
    const faults: Issue[] = [];
    let value = this.given;
    if (this.file !== undefined) {
      try {
        const options = { file: this.file.name, limits: DEFAULT_LIMITS, keepOrder: true };
        this.document = readDocument(readFileSync(this.file.path), "jsonc", options);
      } catch (error) {
        return { spec: {}, faults: [this.issue([], `cannot be read: ${causeOf(error)}`)], warnings: [] };
      }
      for (const other of this.file.namesakes) {
        faults.push(
          this.issue([], `has the same name as ${other}`, "rename one of them: folders are no part of a name"),
        );
      }
      faults.push(...this.document.issues.filter(isError));
      value = this.document.value;
      if (value === undefined) return { spec: {}, faults, warnings: [] };
    }
    // Editors find the schema of a spec file through this key.
    if (isDict(value) && typeof getOwn(value, "$schema") === "string") value = without(value, [["$schema"]]);

    const issues = vet(value).map((issue) => this.place(issue));
    const broken = issues.filter(({ code }) => code !== "unknown");
    const warnings = issues.filter(({ code }) => code === "unknown");
    faults.push(...broken);
    if (broken.some(({ path, code }) => path.length === 0 || code === "limit")) value = {};
    else if (broken.length > 0)
      value = without(
        value,
        broken.map(({ path }) => path),
      );
    return {
      spec: value as Spec,
      faults,
      warnings: [...(this.document?.issues.filter((one) => !isError(one)) ?? []), ...warnings],
    };
  }
}

/** Copies a value without the keys that these paths end in; an item of a list takes its list with it. */
function without(value: unknown, paths: Path[]): unknown {
  const result = copy(value);
  for (const path of paths) {
    const end = path.findLastIndex((step) => typeof step === "string");
    const owner = path.slice(0, end).reduce((part, step) => (part ? getOwn(part, step) : undefined), result);
    if (isDict(owner)) delete (owner as Dict)[path[end] as string];
  }
  return result;
}
