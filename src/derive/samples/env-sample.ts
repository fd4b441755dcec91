import { type Dict, getOwn, orderedKeys, setOwn } from "../../base/dict.js";
import type { Document } from "../../formats/document.js";
import { addCommentedVariables } from "../comments/commented-variables.js";
import { secretByName, secretsIn } from "./looks-secret.js";
import type { Remarks } from "./remarks.js";

const REFERENCE = /\$\$\{|\$\{(?:env:)?([\w.-]+)(?::-([^}]*))?\}/g;
const LONGEST = 100_000;

/** Makes the value of a `.env` file what `load` will see: references are filled in, and blanks are absent. */
export function settleVariables(document: Document, value: Dict, remarks: Remarks): void {
  addCommentedVariables(document, value, remarks);
  const done = new Set<string>();
  const open = new Set<string>();
  const isLiteral = (name: string) => {
    const { depth, node } = document.find([name]);
    return depth === 1 && document.text[node.start] === "'";
  };
  const settle = (name: string): void => {
    if (done.has(name)) return;
    done.add(name);
    open.add(name);
    const written = String(value[name]);
    const fill = (whole: string, other?: string, fallback?: string) => {
      if (other === undefined) return "${";
      const isSet = Object.hasOwn(value, other) && !remarks.get(value, other)?.isCommentedOut && !open.has(other);
      if (isSet) settle(other);
      const text = isSet ? String(getOwn(value, other) ?? "") : undefined;
      const remark = remarks.get(value, other);
      if (secretByName(other)(text ?? "") || secretsIn(text ?? "").length > 0 || remark?.isSecret)
        remarks.add(value, name, { isSecret: true });
      const filled = text || (fallback ?? text);
      if (filled !== undefined && filled.length < LONGEST && !remark?.isUnresolved) return filled;
      remarks.add(value, name, { isUnresolved: true });
      return whole;
    };
    const text = written.includes("${") && !isLiteral(name) ? written.replace(REFERENCE, fill) : written;
    setOwn(value, name, text === "" ? undefined : text);
    open.delete(name);
  };
  orderedKeys(value).forEach(settle);
}
