import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

// Data flows one way: each folder of src/ may import `base` and the folders listed for it.
const mayImport = {
  base: [],
  rules: [],
  formats: [],
  spec: ["rules", "formats"],
  validate: ["rules", "spec"],
  loader: ["rules", "formats", "spec", "validate", "config"],
  config: ["rules", "formats", "spec", "validate"],
  node: ["rules", "formats", "spec", "validate", "config", "loader"],
  generate: ["rules", "formats", "spec", "validate", "config"],
  derive: ["rules", "formats", "spec", "validate", "config", "node"],
  parameters: ["rules", "formats", "spec", "validate"],
};
const folders = [...Object.keys(mayImport), "cli", "lsp"];

const directions = Object.entries(mayImport).map(([folder, allowed]) => {
  const forbidden = folders.filter((other) => ![folder, "base", ...allowed].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${forbidden.join("|")})/|index\\.js$)`,
      message: `src/${folder} may import only: ${["base", ...allowed].join(", ")}.`,
    },
    { regex: "^(?!node:|#host$|\\.)", allowTypeImports: true, message: "Load packages lazily, through #host." },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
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

export default tseslint.config(
  { ignores: ["dist", "coverage", "**/node_modules", "test/golden", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  { files: ["templates/*.js", "test/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["bin/*.js", "src/host.ts", "src/cli/write/*.ts"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  ...directions,
);
