import { onTestFinished } from "vitest";
import { formatIssue } from "../../src/base/issue.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

/** A project whose spec `app` is this one, as the working directory for as long as the test lasts. */
export function project(spec, files = {}) {
  const box = sandbox({ "specs/app.spec": spec, ...files });
  const before = process.cwd();
  process.chdir(box.folder);
  onTestFinished(() => process.chdir(before));
  const specs = quietLoader("specs");
  const load = (sources = {}) => {
    const result = specs.tryLoad("app", { env: {}, ...sources });
    return { ...result, said: result.issues.map(formatIssue) };
  };
  return { ...box, specs, load };
}

export const dict = (keys, rule = {}) => ({ type: "dict", keys, ...rule });
export const str = { type: "str" };
export const int = { type: "int" };
export const secret = { type: "str", secret: true };
