import type { Issue } from "../base/issue.js";

/** The issues that are about a key, not its value. */
export const keyIssues = new WeakSet<Issue>();
