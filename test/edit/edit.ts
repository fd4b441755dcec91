import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { TextEditor } from "../../src/edit/edit-text.js";
import { applySplices } from "../../src/edit/splice.js";

export const OPTIONS = { file: "file", limits: DEFAULT_LIMITS };

/** The text after some changes, or `refused: ` and the reason. */
export function edit(format, text, changes, options = {}) {
  const outcome = new TextEditor({ text, format, options: { ...OPTIONS, ...options } }).edit([changes].flat());
  return "refused" in outcome ? `refused: ${outcome.refused}` : applySplices(text, outcome.splices);
}
