import { readFileSync } from "node:fs";
import { upgradeSteps } from "./steps.js";

const read = (name) => readFileSync(new URL(`../fixtures/released-docs/${name}`, import.meta.url), "utf8");
const SPECS = { "specs/app.spec": { port: { type: "port", default: 80 }, host: { type: "str" } } };
const TABLE = `
## app

| Key    | Type   | Required | Default | Description |
| ------ | ------ | -------- | ------- | ----------- |
| \`port\` | \`port\` | no       | \`80\`    |             |
| \`host\` | \`str\`  | no       |         |             |
`;

upgradeSteps([
  {
    name: "the parts css and js are pasted into a template",
    files: { ...SPECS, "page.liquid": read("html.liquid") },
    command: "specdir docs --template page.liquid",
    hint: "put the text of templates/tables.css",
    step: {
      files: {
        "page.liquid": read("html.liquid").replace(/\{% render "(css|js)" -%\}\n/g, (_, part) =>
          read(`tables.${part}`),
        ),
      },
    },
    gives: `${read("tables.css")}</style>`,
  },
  {
    name: "a README is written again, without the columns that say nothing",
    files: { ...SPECS, "README.md": `<!-- specdir:start -->\n${TABLE}\n<!-- specdir:end -->\n` },
    command: "specdir docs --inject README.md --check",
    hint: "README.md",
    step: { command: "specdir docs --inject README.md" },
    gives: "",
  },
]);
