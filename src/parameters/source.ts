import { SpecError } from "../base/errors.js";
import { IssueList } from "../base/issue-list.js";
import { isError, type Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { detectFormat } from "../formats/formats.js";
import type { Document, Format } from "../formats/document.js";
import { placeIssue } from "../formats/place-issue.js";
import type { Report } from "./report.js";

/** A parameter file or a schema: its value, and the file that this was read from, if any. */
export interface Source {
  value: unknown;
  file?: { name: string; document: Document };
}

/** The format of a parameter file or an adjustment. ParamTools reads comments in JSON, so they are no issue here. */
export function formatOfParameters(name: string, format = detectFormat(name)): Format {
  return format === undefined || format === "json" ? "jsonc" : format;
}

/** The source of a file that has been read. Throws if the file is broken, and hands `warn` what it can be used in spite of. */
export function fileSource(name: string, read: { document: Document } | Issue, warn: Report): Source {
  if (!("document" in read)) throw new SpecError([read]);
  const { document } = read;
  if (document.issues.some(isError)) throw new SpecError(document.issues.filter(isError));
  document.issues.forEach((warning) => warn(warning));
  return { value: document.value, file: { name, document } };
}

/** Runs one stage of loading a source, and throws with the position of each error that it reports. */
export function soundly<Result>({ file }: Source, limits: Readonly<Limits>, stage: (report: Report) => Result): Result {
  const faults = new IssueList(limits.issues);
  const result = stage((issue) => isError(issue) && faults.add(issue));
  if (faults.errors === 0) return result;
  const place = (issue: Issue) =>
    file ? { ...issue, file: file.name, ...placeIssue(issue, file.document).position } : issue;
  throw new SpecError(faults.toArray().map(place));
}
