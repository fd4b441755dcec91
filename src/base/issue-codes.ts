/** What an issue's code tells a reader. */
interface CodeDescription {
  title: string;
  meaning: string;
  /** What to do about it. */
  help: string;
}

/** Every code that an issue can have. The manual's table and SARIF's rules are written from this list. */
export const ISSUE_CODES = {
  type: {
    title: "Wrong type",
    meaning: "The value has none of its rule's types, or is a `null` that is not allowed.",
    help: "Write a value of the type that the message names.",
  },
  missing: {
    title: "Missing key",
    meaning: "A key that `required` or `required_if` asks for is absent.",
    help: "Add the key, here or in another layer.",
  },
  unknown: {
    title: "Unknown key",
    meaning: "No rule names this key, column or variable.",
    help: "Correct its spelling, or remove it.",
  },
  values: {
    title: "Value not allowed",
    meaning: "The value is not among `values`.",
    help: "Choose one of the listed values.",
  },
  format: {
    title: "Wrong format",
    meaning: "A text does not match `format`, or a key `key_format`.",
    help: "Change it so that it matches.",
  },
  range: {
    title: "Out of range",
    meaning: "The value is beyond a bound, such as `min`, or is no `multiple_of`.",
    help: "Choose a value within the bounds.",
  },
  length: {
    title: "Wrong length",
    meaning: "A text, list or dict is beyond `min_length` or `max_length`.",
    help: "Bring it to an allowed length.",
  },
  unique: {
    title: "Repeated item",
    meaning: "An item, or a cell of a column, repeats an earlier one.",
    help: "Remove or change one of the two.",
  },
  conflict: {
    title: "Conflicting keys",
    meaning: "Two keys that exclude each other are given, or a key under both its names.",
    help: "Keep only one of them.",
  },
  exists: {
    title: "No such path",
    meaning: "A path of an `:exist` type, or a file to read, is not on disk.",
    help: "Correct the path, or check with --no-exist in CI.",
  },
  any_of: {
    title: "No alternative holds",
    meaning: "No alternative holds, and none is the evident one.",
    help: "Make the value fit one of them.",
  },
  check: {
    title: "Failed check",
    meaning: "A registered check objects, or throws.",
    help: "Do what the message asks.",
  },
  json_schema: {
    title: "Schema does not hold",
    meaning: "The value breaks its rule's JSON Schema.",
    help: "Do what the message asks.",
  },
  deprecated: {
    title: "Deprecated key",
    meaning: "The key is deprecated or has been renamed.",
    help: "specdir check --fix renames a renamed key.",
  },
  syntax: {
    title: "Syntax error",
    meaning: "The text is not valid in its format, or can be read in two ways.",
    help: "Correct the text at this place.",
  },
  duplicate: {
    title: "Key given twice",
    meaning: "A key or column is repeated, or two `disjoint` files set one key.",
    help: "Remove or rename one of the two.",
  },
  precision: {
    title: "Inexact number",
    meaning: "A number cannot be held exactly.",
    help: "Write it as a text to keep every digit.",
  },
  encoding: {
    title: "Wrong encoding",
    meaning: "The bytes are not text in the file's encoding.",
    help: "Save the file as UTF-8, or name its encoding with --encoding.",
  },
  limit: {
    title: "Limit passed",
    meaning: "The input goes past one of the limits.",
    help: "Raise it with --limit NAME=VALUE.",
  },
  spec: {
    title: "Broken spec",
    meaning: "A spec is not valid, or a chain leads to none.",
    help: "specdir lint lists every fault of the specs.",
  },
} satisfies Record<string, CodeDescription>;
