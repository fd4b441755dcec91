// Builds the package when npm installs or packs it from a clone. For a git URL, npm first runs `npm install` in a temporary
// clone, and then this script once more. `npm install -g` passes `--global` on to that first install, which then brings no
// build tools, and replaces the folder where the package is about to be unpacked with a link to the clone.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join, sep } from "node:path";

const { npm_config_cache: cache, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isFirstInstall } = process.env;
const INSTALL = "npm ci --global=false --ignore-scripts --no-audit --no-fund";

// pre-commit takes all that `npm pack` prints for the name of a file, so the output goes to standard error.
const run = (command, cwd) => execSync(command, { cwd, stdio: ["ignore", 2, 2] });
const real = (path) => (path && existsSync(path) ? realpathSync(path) : undefined);

if (!isFirstInstall) {
  if (!existsSync("node_modules/rolldown")) run(`${INSTALL} --include=dev`);
  run("npm run build");
  if (prefix && real(".").startsWith(real(cache) + sep)) restoreFolder();
}

/** The dependencies were in the folder that the link replaced. */
function restoreFolder() {
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "specdir");
  if (real(folder) !== real(".")) return;
  unlinkSync(folder);
  mkdirSync(folder);
  for (const file of ["package.json", "package-lock.json"]) copyFileSync(file, join(folder, file));
  run(`${INSTALL} --omit=dev`, folder);
}
