import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./sandbox.js";

/** A path in the folder of recorded answers, which lies beside the checkout. */
export function sharedPath(...steps) {
  const folder = join(ROOT, "..", "shared");
  if (!existsSync(folder)) throw new Error(`the recorded answers are not at ${folder}`);
  return join(folder, ...steps);
}

/** Reads a JSON file of recorded answers. */
export function readShared(...steps) {
  return JSON.parse(readFileSync(sharedPath(...steps), "utf8"));
}
