import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "rolldown";

/** Dependencies that come only as ES modules, which Jest cannot `require`, and the files of their CommonJS copies. */
export const CONVERTED = { marked: "./package-marked.cjs", "toml-eslint-parser": "./package-toml-eslint-parser.cjs" };

/** Writes the copies, each under the licences of the packages in it. */
export function convertPackages() {
  return Promise.all(
    Object.entries(CONVERTED).map(([input, file]) =>
      build({ input, platform: "node", output: { file: join("dist", file), format: "cjs", postBanner: licences } }),
    ),
  );
}

function licences({ moduleIds }) {
  const folders = moduleIds
    .map((id) => id.split(sep))
    .filter((steps) => steps.includes("node_modules"))
    .map((steps) => steps.slice(0, steps.lastIndexOf("node_modules") + 2).join(sep));
  const texts = [...new Set(folders)].map((folder) => {
    const file = readdirSync(folder).find((name) => name.startsWith("LICENSE"));
    return `/*! ${folder.split(sep).at(-1)}\n\n${readFileSync(join(folder, file), "utf8")}*/`;
  });
  return texts.join("\n");
}
