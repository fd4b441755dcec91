import type { Command } from "./command.js";
import { check } from "./commands/check.js";
import { diff } from "./commands/diff.js";
import { docs } from "./commands/docs.js";
import { example } from "./commands/example.js";
import { exportSpec } from "./commands/export.js";
import { generateSpecDocs } from "./commands/generate-spec-docs.js";
import { getSpecDefaults } from "./commands/get-spec-defaults.js";
import { infer } from "./commands/infer.js";
import { importSchemas } from "./commands/import.js";
import { init } from "./commands/init.js";
import { lint } from "./commands/lint.js";
import { params } from "./commands/params.js";
import { read } from "./commands/read.js";
import { show } from "./commands/show.js";
import { types } from "./commands/types.js";
import { validateSpecFile } from "./commands/validate-spec-file.js";

/** The commands of `specdir`, in the order of its help. */
export const COMMANDS: readonly Command[] = [
  // Checking
  check,
  lint,
  show,
  read,
  diff,
  params,
  // Generating
  docs,
  types,
  example,
  init,
  infer,
  // JSON Schema
  exportSpec,
  importSchemas,
];

/** The programs that keep the names and flags of Specker's. */
export const SPECKER_COMMANDS: readonly Command[] = [validateSpecFile, generateSpecDocs, getSpecDefaults];
