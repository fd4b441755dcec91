import { type Dict, orderedKeys, setOwn } from "../../base/dict.js";
import { Expander, type Expansion } from "../../config/variables/expander.js";
import type { File } from "../../config/layers/layer.js";
import { addCommentedVariables } from "../comments/commented-variables.js";
import { secretByName, secretsIn } from "./looks-secret.js";
import type { Remarks } from "./remarks.js";

/**
 * Makes the values of `.env` files what `load` will see: references are filled in, and blanks are absent. Gives the
 * first variable that cannot be expanded, if there is one; all references then stay as they are written.
 */
export function settleVariables(files: readonly File[], remarks: Remarks): string | undefined {
  const expanded = files.map((file, index) => {
    // The first file is the base of each of the others.
    const expander = new Expander(
      () => undefined,
      index === 0 ? [file] : [files[0] as File, file],
      file.options.limits,
    );
    return orderedKeys(file.document.value as Dict).map((name) => [name, expander.variable(file, name)] as const);
  });
  const [broken] = expanded.flat().find(([, { fault }]) => fault) ?? [];
  files.forEach(({ document }, index) => {
    const value = document.value as Dict;
    for (const [name, expansion] of broken === undefined ? (expanded[index] ?? []) : []) {
      if (usesSecret(expansion)) remarks.add(value, name, { isSecret: true });
      if (expansion.unset.size > 0) remarks.add(value, name, { isUnresolved: true });
      else setOwn(value, name, expansion.text);
    }
    addCommentedVariables(document, value, remarks);
    for (const name of orderedKeys(value)) if (value[name] === "") setOwn(value, name, undefined);
  });
  return broken;
}

function usesSecret(expansion: Expansion): boolean {
  const reached = new Set([expansion]);
  for (const { uses } of reached) {
    for (const [name, inner] of uses) {
      if (secretByName(name)(inner?.text ?? "") || secretsIn(inner?.text ?? "").length > 0) return true;
      if (inner) reached.add(inner);
    }
  }
  return false;
}
