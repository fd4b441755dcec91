import { fstatSync } from "node:fs";
import type { IssueSink } from "../../base/issue-list.js";
import type { Issue } from "../../base/issue.js";
import { formatPath } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { holdsRecords, type Input } from "../../config/input.js";
import { Failure } from "../command.js";
import type { Output } from "../terminal.js";
import { GrowingFile } from "./growing-file.js";
import type { PendingFile } from "./pending-file.js";
import { refuseInput } from "./refuse-input.js";
import { isOneFile, type OutputTarget, targetOf } from "./target.js";

// The mark tells a spreadsheet that the file is UTF-8.
const HEADER = "\ufefffile,line,column,severity,code,path,message,hint\r\n";
const BUFFERED = 32_768;

/** `--errors`: every issue as a row of a CSV file. */
class ErrorFile implements IssueSink {
  private readonly file: GrowingFile;
  private rows = HEADER;
  /** Where the issues of the file at hand begin. */
  private start = 0;

  constructor(path: string) {
    this.file = new GrowingFile(path);
  }

  /** The next issues are those of another file. */
  next(): void {
    this.flush();
    this.start = this.file.length;
  }

  add({ file, env, line, column, severity, code, path, message, hint = "" }: Issue): void {
    const texts = `${cell(formatPath(path))},${cell(message)},${cell(hint)}`;
    this.rows += `${cell(file ?? env ?? "")},${line ?? ""},${column ?? ""},${severity},${code},${texts}\r\n`;
    if (this.rows.length > BUFFERED) this.flush();
  }

  clear(): void {
    this.rows = "";
    this.file.truncate(this.start);
  }

  finish(): Promise<PendingFile> {
    this.flush();
    return this.file.finish();
  }

  close(): void {
    this.file.close();
  }

  private flush(): void {
    this.file.write(this.rows);
    this.rows = "";
  }
}

/** A spreadsheet that splits at `;` instead starts a cell after each one, so a formula is defused there too. */
function cell(text: string): string {
  const inert = visible(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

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
  const earlier: OutputTarget[] = [];
  for (const [flag, name] of Object.entries(names)) {
    if (name === undefined) continue;
    const target = targetOf(name);
    if (earlier.some((other) => isOneFile(other, target)))
      throw new Failure("--errors and --valid must name different files");
    if (!target.isStream && target.existing && [1, 2].some((one) => isOneFile(openOn(one), target)))
      throw new Failure(
        `${flag} would replace ${name}, where this command's own output goes: name /dev/stdout to add to it`,
      );
    earlier.push(target);
  }
}

function openOn(descriptor: number): OutputTarget {
  return { path: "", descriptor, existing: fstatSync(descriptor), isStream: true };
}
