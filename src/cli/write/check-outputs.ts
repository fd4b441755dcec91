import { resolve } from "node:path";
import { holdsRecords } from "../../node/check-file.js";
import type { Input } from "../../config/file-layer.js";
import { Failure } from "../failure.js";
import type { Output } from "../terminal.js";
import { ErrorFile } from "./error-file.js";
import { PendingFile } from "./pending-file.js";
import { refuseInput } from "./refuse-input.js";

/** The files that `check` writes beside its report. They replace earlier ones only when they are complete. */
export class CheckOutputs {
  readonly errors: ErrorFile | undefined;
  readonly valid: PendingFile | undefined;

  constructor({ errors, valid }: { errors?: string; valid?: string }, inputs: readonly Input[], otherInputs: string[]) {
    if (valid !== undefined && (inputs.length !== 1 || !inputs.every(holdsRecords)))
      throw new Failure("--valid needs exactly one CSV or JSON Lines file to take the records from");
    if (errors !== undefined && valid !== undefined && resolve(errors) === resolve(valid))
      throw new Failure("--errors and --valid must name different files");
    const read = [...inputs.map(({ name, bytes }) => (bytes ? "/dev/stdin" : name)), ...otherInputs];
    for (const target of [errors, valid]) if (target !== undefined) refuseInput(target, read);
    this.errors = errors === undefined ? undefined : new ErrorFile(errors);
    try {
      this.valid = valid === undefined ? undefined : new PendingFile(valid);
    } catch (error) {
      this.errors?.discard();
      throw error;
    }
  }

  /** If a file could not be checked, the outputs would tell only part of the truth, so that they are not kept. */
  close(isComplete: boolean, err: Output): void {
    for (const file of [this.errors, this.valid]) {
      if (isComplete) file?.commit();
      else file?.discard();
    }
    if (!isComplete) err.write("specdir: --errors and --valid wrote nothing, since not all could be checked\n");
  }
}
