import { existsSync } from "node:fs";
import { Lines } from "../formats/text/lines.js";
import { type BufferResult, checkBuffer } from "./check/check-buffer.js";
import { Projects, type ServiceSettings } from "./check/projects.js";
import type { Diagnostic, Subject } from "./check/subject.js";
import { complete } from "./features/complete.js";
import { define, type Definition } from "./features/define.js";
import { type Hover, hover } from "./features/hover.js";
import type { Completions } from "./features/offered-keys.js";
import { fixAll, type QuickFix, quickFixes } from "./features/quick-fixes.js";

/** Everything that an editor asks about its open files. Paths are absolute, and offsets count UTF-16 units. */
export class LanguageService {
  private readonly buffers = new Map<string, string>();
  private readonly results = new Map<string, BufferResult>();
  /** Open files whose result is out of date. */
  private readonly stale = new Set<string>();
  /** Files whose diagnostics may differ from those last given. */
  private readonly unreported = new Set<string>();
  private edited: { file: string; before: string } | undefined;
  private projects: Projects;

  /** `onLateResult` hears when there are new diagnostics that no call has caused. */
  constructor(
    settings: ServiceSettings,
    private readonly onLateResult: () => void,
  ) {
    this.projects = this.projectsOf(settings);
  }

  async configure(settings: ServiceSettings): Promise<void> {
    this.projects = this.projectsOf(settings);
    for (const file of this.buffers.keys()) this.stale.add(file);
    await this.projects.prepare();
  }

  /** Takes the text of a file that has been opened or edited. */
  setText(file: string, text: string): void {
    const before = this.buffers.get(file);
    this.buffers.set(file, text);
    this.stale.add(file);
    this.edited = before === undefined ? undefined : { file, before };
    this.changed(file, before === undefined && !existsSync(file));
  }

  /** From now on the file is read from the disk. */
  close(file: string): void {
    this.buffers.delete(file);
    this.stale.delete(file);
    this.replaceResult(file, undefined);
    this.changed(file, !existsSync(file));
  }

  /** Notes that a file has another text. If it has come or gone, that can change any stack or project. */
  changed(file: string, hasComeOrGone = false): void {
    for (const [other, { reads }] of this.results) if (hasComeOrGone || reads.has(file)) this.stale.add(other);
  }

  /**
   * Checks what is out of date, and gives all the diagnostics of each file that this touched. An issue belongs to the
   * file that it stands in, which may be a closed layer of an open file.
   */
  diagnostics(): Map<string, Diagnostic[]> {
    for (const file of this.stale) this.resultOf(file);
    const byFile = new Map([...this.unreported].map((file) => [file, new Map<string, Diagnostic>()]));
    this.unreported.clear();
    for (const { diagnostics = [] } of this.results.values())
      for (const one of diagnostics)
        byFile.get(one.file)?.set(JSON.stringify([one.line, one.column, one.message]), one);
    return new Map([...byFile].map(([file, found]) => [file, [...found.values()]]));
  }

  complete(file: string, offset: number): Completions | undefined {
    const all = this.subjectsOf(file).flatMap((subject) => complete(subject, offset) ?? []);
    const items = new Map(all.flatMap((found) => found.items).map((item) => [item.before, item]));
    return all.length > 1 ? { ...(all[0] as Completions), items: [...items.values()] } : all[0];
  }

  hover(file: string, offset: number): Hover | undefined {
    return this.subjectsOf(file).flatMap((subject) => hover(subject, offset) ?? [])[0];
  }

  define(file: string, offset: number): Definition[] {
    return this.subjectsOf(file).flatMap((subject) => define(subject, offset));
  }

  /** The fixes for the issues that touch these lines, which count from 1. An open file above this one may have found them. */
  quickFixes(file: string, firstLine: number, lastLine: number): QuickFix[] {
    const subjects = [...this.buffers.keys()].flatMap((open) => this.subjectsOf(open));
    const fixes = subjects.flatMap((subject) => quickFixes(subject, file, firstLine, lastLine));
    return [...new Map(fixes.map((fix) => [JSON.stringify([fix.title, fix.splices]), fix])).values()];
  }

  /** All the certain fixes of a file, as one. */
  fixAll(file: string): QuickFix | undefined {
    return this.subjectsOf(file).flatMap((subject) => fixAll(subject) ?? [])[0];
  }

  private projectsOf(settings: ServiceSettings): Projects {
    return new Projects(settings, this.buffers, () => {
      for (const file of this.buffers.keys()) this.stale.add(file);
      this.onLateResult();
    });
  }

  private subjectsOf(file: string): Subject[] {
    return this.resultOf(file)?.subjects ?? [];
  }

  private resultOf(file: string): BufferResult | undefined {
    if (!this.stale.delete(file)) return this.results.get(file);
    const { edited } = this;
    const text = this.buffers.get(file) ?? "";
    const editedLine = edited?.file === file ? firstChangedLine(edited.before, text) : undefined;
    const result = checkBuffer(this.projects, file, editedLine);
    this.replaceResult(file, result);
    if (result.late) void this.finish(file, result);
    return result;
  }

  private async finish(file: string, result: BufferResult): Promise<void> {
    const { late = [], diagnostics = [], ...rest } = result;
    const found = await Promise.all(late);
    if (this.results.get(file) !== result) return;
    this.replaceResult(file, { ...rest, diagnostics: [...diagnostics, ...found.flat()] });
    this.onLateResult();
  }

  private replaceResult(file: string, result: BufferResult | undefined): void {
    // What was last reported stays until a late result has come.
    for (const one of result?.late ? [] : [this.results.get(file), result]) {
      if (one?.diagnostics) this.unreported.add(file);
      for (const diagnostic of one?.diagnostics ?? []) this.unreported.add(diagnostic.file);
    }
    if (result) this.results.set(file, result);
    else this.results.delete(file);
  }
}

function firstChangedLine(before: string, after: string): number {
  let same = 0;
  while (same < after.length && before[same] === after[same]) same++;
  return new Lines(after).position(same).line;
}
