import type { Command } from "./command.js";
import { check } from "./commands/check.js";
import { docs } from "./commands/docs.js";
import { generateSpecDocs } from "./commands/generate-spec-docs.js";
import { getSpecDefaults } from "./commands/get-spec-defaults.js";
import { infer } from "./commands/infer.js";
import { importSchemas } from "./commands/import.js";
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
  params,
  // Generating
  docs,
  types,
  infer,
  // JSON Schema
  importSchemas,
];

/** The programs that keep the names and flags of Specker's. */
export const SPECKER_COMMANDS: readonly Command[] = [validateSpecFile, generateSpecDocs, getSpecDefaults];
