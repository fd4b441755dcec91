import type { Finding } from "../base/finding.js";
import type { Issue } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { causeOf } from "../base/system-error.js";
import type { Expects } from "../formats/document.js";
import { placeIssue } from "../formats/place-issue.js";
import { readDocument } from "../formats/read-document.js";
import { type SpecFile, SpecSource } from "../link/spec-source.js";

/** Gives the content of a file, or throws. */
export type ReadFile = (path: string) => Buffer | string;

/** So that YAML does not take the default `#336699` for a comment. */
const takesAnyValue: Expects = (path, what) =>
  what !== "key" && ["default", "example", "format"].includes(String(path.at(-1)));

/** One spec in a file, which is read when it is first needed. */
export class SpecFileSource extends SpecSource {
  constructor(
    name: string,
    override readonly file: SpecFile,
    private readonly readFile: ReadFile,
    private readonly tolerant = false,
  ) {
    super(name);
  }

  protected override load(): { value?: unknown; issues: Issue[] } {
    const { name, path, namesakes } = this.file;
    const isYaml = /\.ya?ml$/i.test(path);
    try {
      this.document = readDocument(this.readFile(path), isYaml ? "yaml" : "jsonc", {
        file: name,
        limits: DEFAULT_LIMITS,
        keepOrder: true,
        tolerant: this.tolerant,
        yamlTags: "error",
        expects: isYaml ? takesAnyValue : undefined,
      });
    } catch (error) {
      return { issues: [this.issue([], `cannot be read: ${causeOf(error)}`)] };
    }
    const { value } = this.document;
    const hint = "rename one of them: folders are no part of a name";
    const clashes = namesakes.map((other) => this.issue([], `has the same name as ${other}`, hint));
    return { ...(value !== undefined && { value }), issues: [...clashes, ...this.document.issues] };
  }

  protected override place(issue: Issue, finding?: Finding): Issue {
    const position = this.document && placeIssue(finding ?? issue, this.document).position;
    return { ...issue, file: this.file.name, ...position };
  }
}
