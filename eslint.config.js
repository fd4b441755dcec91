import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

// Data flows one way: each folder of src/ may import `base` and the folders listed for it.
const ENGINE = ["pattern", "rules", "link", "secrets", "validate"];
const TEXT = ["formats", "edit", "records"];
const LOADING = [...ENGINE, ...TEXT, "config", "fix", "loader", "node", "json-schema"];
const mayImport = {
  base: [],
  pattern: [],
  rules: ["pattern"],
  link: ["pattern", "rules"],
  secrets: ["rules"],
  validate: ["pattern", "rules", "secrets"],
  formats: [],
  edit: ["formats"],
  config: [...ENGINE, "formats"],
  records: [...ENGINE, "formats", "config"],
  fix: [...ENGINE, "formats", "edit", "config"],
  loader: [...ENGINE, "config"],
  node: [...LOADING, "infer"],
  "json-schema": [...LOADING, "generate", "docs"],
  docs: [...LOADING, "generate"],
  generate: LOADING,
  infer: [...ENGINE, "formats", "config"],
  parameters: [...ENGINE, "formats"],
};
// These run in a browser too.
const withoutNode = ["base", ...ENGINE, "config", "loader"];
const folders = [...Object.keys(mayImport), "cli", "lsp"];

const directions = Object.entries(mayImport).map(([folder, allowed]) => {
  const forbidden = folders.filter((other) => ![folder, "base", ...allowed].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${forbidden.join("|")})/|index\\.js$)`,
      allowTypeImports: withoutNode.includes(folder),
      message: `src/${folder} may import only: ${["base", ...allowed].join(", ")}.`,
    },
  ];
  const isPortable = withoutNode.includes(folder);
  if (isPortable)
    patterns.push({ regex: "^[^.]|/assets\\.js$", message: `src/${folder} uses no Node and no package.` });
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-globals": ["error", ...(isPortable ? ["process", "Buffer", "require"] : [])],
      "@typescript-eslint/no-restricted-imports": ["error", { patterns }],
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["exit", "exitCode", "stdout", "stderr"].map((property) => ({
          object: "process",
          property,
          message: "Only src/cli prints or exits.",
        })),
      ],
    },
  };
});

// What a format can do is in its record. Some of their names are also those of other things, such as a reporter.
const FORMAT = "/^(jsonc?|jsonl|yaml|toml|env|ini|csv|tsv)$/";
const HOLDS_FORMAT = "/^(format|own|to)$|Format$/";
const holdsFormat = (side) =>
  `:matches([${side}.name=${HOLDS_FORMAT}], [${side}.property.name=${HOLDS_FORMAT}], [${side}.expression.property.name=${HOLDS_FORMAT}], [${side}.callee.name=/[fF]ormat/])`;
const comparisonsOfFormats = [
  `BinaryExpression[operator=/^[!=]==$/][right.value=${FORMAT}]${holdsFormat("left")}`,
  `SwitchStatement${holdsFormat("discriminant")} > SwitchCase[test.value=${FORMAT}]`,
].map((selector) => ({ selector, message: "Ask the format's record (definitionOf), or add a field to it." }));

export default tseslint.config(
  { ignores: ["dist", "editors/vscode/dist", "coverage", "**/node_modules", "test/golden", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  { files: ["templates/*.js", "test/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["bin/*.js", "src/cli/write/*.ts"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  ...directions,
  {
    files: ["src/**"],
    ignores: ["src/formats/**"],
    rules: { "no-restricted-syntax": ["warn", ...comparisonsOfFormats] },
  },
);
