import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { MessageType } from "vscode-languageserver/node";
import { getOwn, isDict } from "../../base/dict.js";
import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { listOf } from "../../rules/spec.js";
import type { ServiceSettings } from "../check/projects.js";
import { fileOf } from "./open-files.js";

/** What the command line that started the server gives. */
export interface CommandSettings extends Pick<ServiceSettings, "specs" | "limits"> {
  version: string;
  plugins: readonly string[];
  /** Runs the modules. */
  loadPlugins(files: string[]): Promise<ServiceSettings["plugins"]>;
}

/** The settings of the service: the server's flags, and `specs` and `plugins` as the editor last sent them. */
export class EditorSettings {
  current: ServiceSettings;
  private folders: string[] = [];
  private readonly given = { specs: [] as string[], plugins: [] as string[] };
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
    this.current = { specs: command.specs, limits: command.limits, folders: [], plugins: {}, note };
  }

  changeFolders(added: readonly { uri: string }[], removed: readonly { uri: string }[] = []): void {
    const kept = this.folders.filter((folder) => !removed.some(({ uri }) => fileOf(uri) === folder));
    this.folders = [...kept, ...added.flatMap(({ uri }) => fileOf(uri) ?? [])];
  }

  /** Takes what the editor sent, alone or under `specdir`. A setting that it does not mention stays. */
  async update(sent: unknown): Promise<void> {
    const { command, given, folders } = this;
    const section = isDict(sent) ? (getOwn(sent, "specdir") ?? sent) : undefined;
    for (const name of ["specs", "plugins"] as const) {
      const value = isDict(section) ? getOwn(section, name) : undefined;
      if (value === undefined) continue;
      const paths = listOf(value ?? []);
      if (paths.every((path) => typeof path === "string")) given[name] = paths;
      else this.show(MessageType.Error, `the setting ${name} must be a list of paths`);
    }
    const all = (name: keyof typeof given) => [
      ...command[name],
      ...given[name].map((path) => resolve(folders[0] ?? "", path)),
    ];
    for (const directory of all("specs").filter((path) => !existsSync(path)))
      this.current.note(directory, `there is no folder ${visible(directory)}, which the setting specs names`);
    const update = ++this.updates;
    const plugins = await command.loadPlugins(all("plugins")).catch((error: unknown) => {
      this.show(MessageType.Error, causeOf(error));
      return {};
    });
    if (update === this.updates) this.current = { ...this.current, specs: all("specs"), folders, plugins };
  }
}
