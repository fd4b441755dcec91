import type { Issue } from "./issue.js";
import { visible } from "./text.js";

/** Where an issue is: `config.yaml:14:3`, `$PORT`, `--db.port`, or the empty text. */
export function formatPlace({ file, line, column, env, arg }: Issue): string {
  if (file === undefined) return visible(env === undefined ? (arg ?? "") : `$${env}`);
  return visible([file, line, column].filter((part) => part !== undefined).join(":"));
}

/** An issue on one line, fit for a log. */
export function formatIssue(issue: Issue): string {
  const place = formatPlace(issue);
  const hint = issue.hint === undefined ? "" : ` (${issue.hint})`;
  return `${place && `${place}: `}${issue.severity}: ${visible(issue.message + hint)}`;
}
