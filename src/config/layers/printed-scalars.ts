import type { Finding } from "../../base/finding.js";
import { sameValueRules } from "../../rules/graph.js";
import { kindOf, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { printsAsWritten } from "../../rules/types/printed.js";
import { changeScalars } from "../../validate/coerce.js";
import type { File } from "./layer.js";

/** Under `"scalars": "printed"`, reports each number or bool that stands for a text, but would be printed as another. */
export function reportMisprints(root: Rule, file: File, value: unknown, report: (finding: Finding) => void): void {
  changeScalars(sameValueRules([root]), value, {
    maxDepth: file.options.limits.depth,
    wants: (scalar) => typeof scalar === "number" || typeof scalar === "boolean",
    replace(scalar, rules, path) {
      const types = rules.flatMap((rule) => rule.types).filter(({ takes }) => takes & kindOf(scalar));
      const standsForText = types.length > 0 && types.every((type) => type.printedAs === TEXT);
      const written = standsForText ? file.document.locate(path).bare : undefined;
      if (written === undefined || printsAsWritten(scalar as number | boolean, written)) return scalar;
      const sort = typeof scalar === "number" ? "a number" : "a boolean";
      const message = `must be a string, since a template would print it as ${sort}, and not as it is written`;
      report({ code: "type", path: [...path], message, hint: "write it in quotes" });
      return scalar;
    },
  });
}
