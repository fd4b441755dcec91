import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { MessageType } from "vscode-languageserver/node";
import { type Dict, getOwn, isDict } from "../../base/dict.js";
import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { listOf } from "../../rules/spec.js";
import type { ServiceSettings } from "../check/projects.js";
import { fileOf } from "./open-files.js";

/** What the command line that started the server gives. */
export interface CommandSettings extends Pick<
  ServiceSettings,
  "specs" | "refs" | "limits" | "loadSpecModule" | "openNamedSchema"
> {
  version: string;
  plugins: readonly string[];
  /** Runs the modules. */
  loadPlugins(files: string[]): Promise<ServiceSettings["plugins"]>;
}

const LISTS = ["specs", "refs", "plugins"] as const;

/** The settings of the service: the server's flags, and what the editor last sent. */
export class EditorSettings {
  current: ServiceSettings;
  private folders: string[] = [];
  private readonly given: Record<(typeof LISTS)[number], string[]> = { specs: [], refs: [], plugins: [] };
  private trusted: boolean | undefined;
  private updates = 0;

  constructor(
    private readonly command: CommandSettings,
    private readonly show: (type: MessageType, message: string) => void,
  ) {
    const noted = new Set<string>();
    const note = (about: string, message: string) => {
      if (!noted.has(about)) show(MessageType.Info, message);
      noted.add(about);
    };
    this.current = { ...command, folders: [], plugins: {}, trusted: undefined, note };
  }

  changeFolders(added: readonly { uri: string }[], removed: readonly { uri: string }[] = []): void {
    const kept = this.folders.filter((folder) => !removed.some(({ uri }) => fileOf(uri) === folder));
    this.folders = [...kept, ...added.flatMap(({ uri }) => fileOf(uri) ?? [])];
  }

  /** Takes what the editor sent, alone or under `specdir`. A setting that it does not mention stays. */
  async update(sent: unknown): Promise<void> {
    const section = isDict(sent) ? (getOwn(sent, "specdir") ?? sent) : undefined;
    if (isDict(section)) this.take(section);
    const { command, given, folders, trusted } = this;
    const all = (name: keyof typeof given) => [
      ...command[name],
      ...given[name].map((path) => resolve(folders[0] ?? "", path)),
    ];
    for (const location of all("specs").filter((path) => !existsSync(path)))
      this.current.note(location, `there is no folder or module ${visible(location)}, which the setting specs names`);
    const update = ++this.updates;
    const plugins = await command.loadPlugins(trusted === false ? [] : all("plugins")).catch((error: unknown) => {
      this.show(MessageType.Error, causeOf(error));
      return {};
    });
    if (update === this.updates)
      this.current = { ...this.current, specs: all("specs"), refs: all("refs"), folders, plugins, trusted };
  }

  private take(section: Dict): void {
    const trusted = getOwn(section, "trusted");
    if (trusted !== undefined) this.trusted = trusted === true;
    for (const name of LISTS) {
      const value = getOwn(section, name);
      if (value === undefined) continue;
      const paths = listOf(value ?? []);
      if (paths.every((path) => typeof path === "string")) this.given[name] = paths;
      else this.show(MessageType.Error, `the setting ${name} must be a list of paths`);
    }
  }
}
