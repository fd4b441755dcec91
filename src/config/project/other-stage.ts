import { partAt } from "../../base/path.js";
import { quote } from "../../base/text.js";
import type { LayeredValue } from "../layered-value.js";
import { variablesOf } from "../variables/variables.js";
import type { Stage, Stages } from "./stages.js";

/**
 * A file or a default may set the key of a stage's variable, but too late to choose the files. It is an error if the
 * program would then believe itself in a stage whose file was not read.
 */
export function reportOtherStage(loaded: LayeredValue, stages: Stages, stage: Stage): void {
  const pathsOf = (values: Stage) => stages.filesOf(values).files.map(({ path }) => path);
  for (const name of stages.names.filter((one) => !stage[one])) {
    for (const { path } of variablesOf(loaded.root).targetsOf(name, false)) {
      const found = partAt(loaded.value, path);
      if (typeof found !== "string" && typeof found !== "number") continue;
      const read = pathsOf(stage);
      const hasUnread = pathsOf({ ...stage, [name]: String(found) }).some((file) => !read.includes(file));
      if (!hasUnread) continue;
      const message = `is ${quote(String(found))}, but the file of that stage is not read, since ${name} is not set`;
      const hint = `set ${name}, or write \${${name}:-${found}} in the spec's layers`;
      loaded.report({ code: "conflict", path, message, redacted: "names a stage whose file is not read", hint });
    }
  }
}
