import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import tseslint from "typescript-eslint";

// Imports run one way. Each folder of src/ may import `base` and what is listed for it, and `cli` may import all.
const ENGINE = ["pattern", "rules", "link", "secrets", "validate"];
const LOADING = [...ENGINE, "formats", "config"];
const SCHEMAS = [...ENGINE, "formats", "json-schema", "node/timed-test"];
const MAY_IMPORT = {
  base: [],
  pattern: [],
  rules: ["pattern"],
  link: ["pattern", "rules"],
  secrets: ["rules", "link"],
  validate: ["pattern", "rules", "secrets"],
  formats: [],
  edit: ["formats"],
  config: [...ENGINE, "formats"],
  loader: [...ENGINE, "config"],
  records: LOADING,
  infer: LOADING,
  fix: [...LOADING, "edit"],
  parameters: [...ENGINE, "formats"],
  "json-schema": SCHEMAS,
  "json-schema/model": [...ENGINE, "json-schema/model"],
  "json-schema/check": [...ENGINE, "json-schema/model", "json-schema/check", "json-schema/describe"],
  node: [...LOADING, "loader", "records", "infer", "json-schema/check"],
  generate: [...LOADING, "edit", "json-schema/model"],
  "json-schema/export": [...SCHEMAS, "generate"],
  docs: [...LOADING, "json-schema", "generate"],
  lsp: [...LOADING, "edit", "fix", "loader", "records", "node", "json-schema", "docs"],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), "cli"];

/** These use nothing of Node and no package, since `specdir/core` is made of them. */
const PORTABLE = ["base", ...ENGINE, "config", "loader"];

function layerOf([folder, allowed]) {
  const isPortable = PORTABLE.includes(folder);
  const permitted = ["base", folder, ...allowed].join("|");
  const upward = {
    regex: `^(\\.\\./)+(?!(${permitted})[/.])((${FOLDERS.join("|")})/|(index|core)\\.js$)`,
    // Their options and results have the names of formats, and places in documents.
    allowTypeImports: folder === "link" || folder === "loader",
    message: `src/${folder} may import only: ${["base", ...allowed].join(", ")}.`,
  };
  const outside = { regex: "^[^.]|/assets\\.js$", message: `src/${folder} uses no Node and no package.` };
  const output = ["exit", "exitCode", "stdout", "stderr"];
  return {
    files: [`src/${folder}/**`],
    rules: {
      "@typescript-eslint/no-restricted-imports": ["error", { patterns: isPortable ? [upward, outside] : [upward] }],
      "no-restricted-globals": ["error", ...(isPortable ? ["process", "Buffer"] : [])],
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...output.map((property) => ({ object: "process", property, message: "Only src/cli prints or exits." })),
      ],
    },
  };
}

const noCircles = {
  files: ["src/**"],
  plugins: { "import-x": importX },
  settings: {
    "import-x/extensions": [".ts"],
    "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
  },
  rules: {
    "import-x/no-cycle": ["error", { ignoreExternal: true }],
    // `import { type A }` still imports the module, though the rule above takes it for none.
    "@typescript-eslint/no-import-type-side-effects": "error",
  },
};

// Some names of formats are also those of other things, such as a reporter, so the other side must be called a format.
const FORMAT = "/^(jsonc?|jsonl|yaml|toml|env|ini|csv|tsv)$/";
const NAME_HOLDERS = ["name", "property.name", "expression.property.name", "callee.name"];
const isFormat = (side) => `:matches(${NAME_HOLDERS.map((name) => `[${side}.${name}=/[fF]ormat|^(own|to)$/]`)})`;
const askTheFormat = {
  files: ["src/**"],
  ignores: ["src/formats/**"],
  rules: {
    "no-restricted-syntax": [
      "error",
      ...[
        `BinaryExpression[operator=/^[!=]==$/][right.value=${FORMAT}]${isFormat("left")}`,
        `SwitchStatement${isFormat("discriminant")} > SwitchCase[test.value=${FORMAT}]`,
      ].map((selector) => ({ selector, message: "Ask the format's record (definitionOf), or add a field to it." })),
    ],
  },
};

export default tseslint.config(
  { ignores: ["dist", "editors/vscode/dist", "coverage", "**/node_modules", "test/golden", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  { files: ["templates/*.js", "test/browser/**"], languageOptions: { globals: globals.browser } },
  { files: ["bin/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  ...Object.entries(MAY_IMPORT).map(layerOf),
  noCircles,
  askTheFormat,
);
