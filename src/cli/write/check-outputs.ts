import { fstatSync } from "node:fs";
import { holdsRecords } from "../../node/check-file.js";
import type { Input } from "../../config/input.js";
import { Failure } from "../failure.js";
import type { Output } from "../terminal.js";
import { ErrorFile } from "./error-file.js";
import { GrowingFile } from "./growing-file.js";
import type { PendingFile } from "./pending-file.js";
import { refuseInput } from "./refuse-input.js";
import { cannotWrite, isOneFile, type Target, targetOf } from "./target.js";

/** The files that `check` writes beside its report. They replace earlier ones only when they are complete. */
export class CheckOutputs {
  readonly errors: ErrorFile | undefined;
  readonly valid: GrowingFile | undefined;

  constructor({ errors, valid }: { errors?: string; valid?: string }, inputs: readonly Input[], otherInputs: string[]) {
    if (valid !== undefined && (inputs.length !== 1 || !inputs.every(holdsRecords)))
      throw new Failure("--valid needs exactly one CSV or JSON Lines file to take the records from");
    const read = [...inputs.map(({ name, bytes }) => (bytes ? "/dev/stdin" : name)), ...otherInputs];
    for (const target of [errors, valid]) if (target !== undefined) refuseInput(target, read);
    refuseShared({ "--errors": errors, "--valid": valid });
    this.errors = errors === undefined ? undefined : new ErrorFile(errors);
    try {
      this.valid = valid === undefined ? undefined : new GrowingFile(valid);
    } catch (error) {
      this.errors?.close();
      throw error;
    }
  }

  /** If a file could not be checked, the outputs would tell only part of the truth, so that they are not kept. */
  async close(isComplete: boolean, err: Output): Promise<void> {
    const outputs = [this.errors ?? [], this.valid ?? []].flat();
    const files: PendingFile[] = [];
    try {
      if (isComplete) for (const output of outputs) files.push(await output.finish());
      else err.write("specdir: --errors and --valid wrote nothing, since not all could be checked\n");
      for (const file of files) file.commit();
    } finally {
      for (const file of files) file.discard();
      for (const output of outputs) output.close();
    }
  }
}

/** A file that takes the place of another output would lose it. */
function refuseShared(names: Record<string, string | undefined>): void {
  const earlier: Target[] = [];
  for (const [flag, name] of Object.entries(names)) {
    if (name === undefined) continue;
    let target: Target;
    try {
      target = targetOf(name);
    } catch (error) {
      throw cannotWrite(name, error);
    }
    if (earlier.some((other) => isOneFile(other, target)))
      throw new Failure("--errors and --valid must name different files");
    if (!target.isStream && target.existing && [1, 2].some((one) => isOneFile(openOn(one), target)))
      throw new Failure(
        `${flag} would replace ${name}, where this command's own output goes: name /dev/stdout to add to it`,
      );
    earlier.push(target);
  }
}

function openOn(descriptor: number): Target {
  return { path: "", descriptor, existing: fstatSync(descriptor), isStream: true };
}
