import { existsSync } from "node:fs";
import { Lines } from "../formats/text/lines.js";
import { isSpecFile } from "./buffer-host.js";
import { complete } from "./complete/complete.js";
import type { Completions } from "./complete/completion.js";
import { define, type Definition } from "./define.js";
import type { Diagnostic } from "./diagnostic.js";
import { judge, type Verdict } from "./judge.js";
import { type Hover, hover } from "./hover.js";
import { fixAll, type QuickFix, quickFixes } from "./quick-fixes.js";
import type { Subject } from "./subject.js";
import { Projects, type ServiceSettings } from "./projects.js";

/** Everything that an editor asks about its open files. Paths are absolute, and offsets count UTF-16 units. */
export class LanguageService {
  private readonly buffers = new Map<string, string>();
  private readonly verdicts = new Map<string, Verdict>();
  /** Open files whose verdict is out of date. */
  private readonly stale = new Set<string>();
  /** Files whose diagnostics may differ from those last given. */
  private readonly unreported = new Set<string>();
  private edited: { file: string; before: string } | undefined;
  private projects: Projects;

  /** `onLateVerdict` hears when there are new diagnostics that no call has caused. */
  constructor(
    settings: ServiceSettings,
    private readonly onLateVerdict: () => void,
  ) {
    this.projects = new Projects(settings, this.buffers);
  }

  configure(settings: ServiceSettings): void {
    this.projects = new Projects(settings, this.buffers);
    for (const file of this.buffers.keys()) this.stale.add(file);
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
    this.replaceVerdict(file, undefined);
    this.changed(file, !existsSync(file));
  }

  /** Notes that a file has another text. If it has come or gone, that can change any stack or project. */
  changed(file: string, hasComeOrGone = false): void {
    const affectsAll = hasComeOrGone || isSpecFile(file);
    for (const [other, { reads }] of this.verdicts) if (affectsAll || reads.has(file)) this.stale.add(other);
  }

  /**
   * Checks what is out of date, and gives all the diagnostics of each file that this touched. An issue belongs to the
   * file that it stands in, which may be a closed layer of an open file.
   */
  diagnostics(): Map<string, Diagnostic[]> {
    for (const file of this.stale) this.verdictOf(file);
    const byFile = new Map([...this.unreported].map((file) => [file, new Map<string, Diagnostic>()]));
    this.unreported.clear();
    for (const { diagnostics = [] } of this.verdicts.values())
      for (const one of diagnostics)
        byFile.get(one.file)?.set(JSON.stringify([one.line, one.column, one.message]), one);
    return new Map([...byFile].map(([file, found]) => [file, [...found.values()]]));
  }

  complete(file: string, offset: number): Completions | undefined {
    const subject = this.subjectOf(file);
    return subject && complete(subject, offset);
  }

  hover(file: string, offset: number): Hover | undefined {
    const subject = this.subjectOf(file);
    return subject && hover(subject, offset);
  }

  define(file: string, offset: number): Definition[] {
    const subject = this.subjectOf(file);
    return subject ? define(subject, offset) : [];
  }

  /** The fixes for the issues that touch these lines, which count from 1. An open file above this one may have found them. */
  quickFixes(file: string, firstLine: number, lastLine: number): QuickFix[] {
    const subjects = [...this.buffers.keys()].flatMap((open) => this.subjectOf(open) ?? []);
    const fixes = subjects.flatMap((subject) => quickFixes(subject, file, firstLine, lastLine));
    return [...new Map(fixes.map((fix) => [JSON.stringify([fix.title, fix.splices]), fix])).values()];
  }

  /** All the certain fixes of a file, as one. */
  fixAll(file: string): QuickFix | undefined {
    const subject = this.subjectOf(file);
    return subject && fixAll(subject);
  }

  private subjectOf(file: string): Subject | undefined {
    return this.verdictOf(file)?.subject;
  }

  private verdictOf(file: string): Verdict | undefined {
    if (!this.stale.delete(file)) return this.verdicts.get(file);
    const editedLine =
      this.edited?.file === file ? firstChangedLine(this.edited.before, this.buffers.get(file) ?? "") : undefined;
    const verdict = judge(this.projects, file, editedLine);
    this.replaceVerdict(file, verdict);
    void verdict.late?.then((diagnostics) => {
      if (this.verdicts.get(file) !== verdict) return;
      this.replaceVerdict(file, { reads: verdict.reads, diagnostics });
      this.onLateVerdict();
    });
    return verdict;
  }

  private replaceVerdict(file: string, verdict: Verdict | undefined): void {
    // What was last reported stays until a late verdict has come.
    for (const one of verdict?.late ? [] : [this.verdicts.get(file), verdict]) {
      if (one?.diagnostics || one?.late) this.unreported.add(file);
      for (const diagnostic of one?.diagnostics ?? []) this.unreported.add(diagnostic.file);
    }
    if (verdict) this.verdicts.set(file, verdict);
    else this.verdicts.delete(file);
  }
}

function firstChangedLine(before: string, after: string): number {
  let same = 0;
  while (same < after.length && before[same] === after[same]) same++;
  return new Lines(after).position(same).line;
}
