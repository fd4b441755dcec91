// Packs specdir.vsix, with the server of this checkout inside. `npm run package:vscode` at the top builds that first.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["extension.js", "server.js"],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  minify: true,
  keepNames: true,
  metafile: true,
  logLevel: "warning",
});
copyFileSync("../../LICENSE", "LICENSE");
writeFileSync("dist/third-party-notices.txt", notices(Object.keys(metafile.inputs)));
await createVSIX({
  packagePath: resolve("specdir.vsix"),
  dependencies: false,
  allowMissingRepository: true,
});

/** The licence of each package that went into the bundles. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...folders].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    return `# ${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : license}`;
  });
  return [...new Set(texts)].sort().join("\n\n");
}
