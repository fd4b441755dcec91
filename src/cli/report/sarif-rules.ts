import type { IssueCode } from "../../base/issue.js";

const RULES: Record<IssueCode, readonly [title: string, meaning: string, help: string]> = {
  type: ["Wrong type", "The value has none of its rule's types.", "Write a value of the type that the message names."],
  missing: ["Missing key", "A key that the spec requires is absent.", "Add the key, here or in another layer."],
  unknown: ["Unknown key", "No rule names this key, column or variable.", "Correct its spelling, or remove it."],
  values: [
    "Value not allowed",
    "The value is not among those that its rule lists.",
    "Choose one of the listed values.",
  ],
  format: ["Wrong format", "A text or a key does not match its pattern.", "Change it so that it matches."],
  range: ["Out of range", "The value is beyond a bound of its rule.", "Choose a value within the bounds."],
  length: ["Wrong length", "A text, list or dict is too long or too short.", "Bring it to an allowed length."],
  unique: ["Repeated item", "An item repeats an earlier one.", "Remove or change one of the two."],
  conflict: ["Conflicting keys", "Two keys that exclude each other are given.", "Keep only one of them."],
  exists: ["No such path", "A path is not on disk.", "Correct the path, or check with --no-exist in CI."],
  any_of: ["No alternative holds", "The value fits none of its rule's alternatives.", "Make it fit one of them."],
  check: ["Failed check", "A check that the project registered objects.", "Do what the message asks."],
  json_schema: ["Schema does not hold", "The value breaks its rule's JSON Schema.", "Do what the message asks."],
  deprecated: ["Deprecated key", "The key is deprecated or renamed.", "specdir check --fix renames a renamed key."],
  syntax: ["Syntax error", "The file is not valid in its format.", "Correct the text at this place."],
  duplicate: ["Key given twice", "A key or column is set more than once.", "Remove or rename one of the two."],
  precision: ["Rounded number", "A number cannot be held exactly.", "Write it as a text to keep every digit."],
  encoding: ["Wrong encoding", "The file is not UTF-8 or UTF-16 text.", "Save the file as UTF-8."],
  limit: ["Limit passed", "The input goes past one of specdir's limits.", "Raise it with --limit NAME=VALUE."],
  spec: [
    "Broken spec",
    "A spec is not valid, or a chain leads to none.",
    "specdir lint lists every fault of the specs.",
  ],
};

/** The SARIF rule of an issue code, with the texts that GitHub's code scanning asks for. */
export function sarifRule(code: IssueCode) {
  const [title, meaning, help] = RULES[code];
  return { id: code, shortDescription: { text: title }, fullDescription: { text: meaning }, help: { text: help } };
}
