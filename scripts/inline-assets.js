import { readdirSync, readFileSync } from "node:fs";

const ROOT = new URL("..", import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");

function textsIn(folder) {
  const files = readdirSync(new URL(folder, ROOT)).sort();
  return JSON.stringify(Object.fromEntries(files.map((file) => [file, read(`${folder}/${file}`)])));
}

/** What stands for `src/assets.ts` in the build. Each folder is a constant of its own, so that a bundler can drop it. */
export function inlineAssets() {
  return `
const specs = ${textsIn("specs")};
const templates = ${textsIn("templates")};
export const readBuiltInSpec = (file) => specs[file];
export const readTemplate = (file) => templates[file];
export const readVersion = () => "${JSON.parse(read("package.json")).version}";`;
}
