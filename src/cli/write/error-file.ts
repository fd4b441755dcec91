import type { IssueSink } from "../../base/issue-list.js";
import type { Issue } from "../../base/issue.js";
import { formatPath } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { GrowingFile } from "./growing-file.js";
import type { PendingFile } from "./pending-file.js";

// The mark tells a spreadsheet that the file is UTF-8.
const HEADER = "\ufefffile,line,column,severity,code,path,message,hint\r\n";
const BUFFERED = 32_768;

/** `--errors`: every issue as a row of a CSV file. */
export class ErrorFile implements IssueSink {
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
