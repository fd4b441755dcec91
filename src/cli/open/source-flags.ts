import type { CheckOptions } from "../../config/check-layers.js";
import type { Flag } from "../command.js";
import { Failure } from "../failure.js";

/** The flags that add sources to the files. */
export interface SourceOptions {
  set?: string[];
  secretsDir?: string;
}

/** The flags that add sources to the files. */
export const SOURCE_FLAGS: readonly Flag[] = [
  {
    flags: "--set <key=value>",
    help: "set a key above all files and variables, as in db.port=5; repeatable",
    repeats: true,
  },
  { flags: "--secrets-dir <dir>", help: "a folder of files that are named as the variables, under the environment" },
];

/** The options of the pipeline, from those flags. */
export function sourcesOf({ set, secretsDir }: SourceOptions): Pick<CheckOptions, "args" | "argLead" | "secretsDir"> {
  if (set?.some((one) => !/^[^=]+=/.test(one))) throw new Failure("--set takes KEY=VALUE, as in --set db.port=5");
  return { args: set?.map((one) => `--${one}`), argLead: "--set ", secretsDir };
}
