import { execSync } from "node:child_process";
import { existsSync, statSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The absolute path of a file, given from the folder `bench`. */
export function benchPath(path) {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** Installs the peers if the lockfile is newer than they are, and lets `import "specdir"` resolve as theirs do. */
export function install() {
  const changed = (path) => statSync(benchPath(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules/.package-lock.json") < changed("package-lock.json") - 1000) {
    execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: benchPath("."), stdio: "inherit" });
  }
  const link = benchPath("node_modules/specdir");
  if (!existsSync(link)) symlinkSync(benchPath(".."), link, "junction");
}
