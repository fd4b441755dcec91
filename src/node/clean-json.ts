import { dirname } from "node:path";
import { isFaithful } from "../formats/json/is-faithful.js";
import { LARGE, tryParse } from "../formats/json/read-json.js";
import { rulesBelow } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { Validator } from "../validate/validator.js";
import type { WalkOptions } from "../validate/walk.js";
import type { CheckOptions } from "../config/check-layers.js";
import type { Input } from "../config/file-layer.js";

/** The short way for thousands of JSON files, of which nearly all have no issue, and so need no layers or places. */
export class CleanJson {
  private readonly validator = new Validator();
  private readonly walking: WalkOptions;
  /** A file that is not clean is walked again, which a user's function must not notice. */
  private readonly canRepeat: boolean;
  private file = "";

  constructor(
    private readonly root: Rule,
    private readonly options: CheckOptions,
  ) {
    const { limits, partial, noExist, each, env } = options;
    const folderOf = () => dirname(this.file);
    this.walking = { limits, partial, noExist, excuseEnv: true, schemaKeyDepth: 0, folderOf };
    const runsUserCode = ({ written, types }: Rule) =>
      written.check !== undefined || types.some(({ registered }) => registered);
    this.canRepeat = !each && !env && ![...rulesBelow([root])].some(runsUserCode);
  }

  /** `false` means only "look closer". */
  passes({ name: file, read }: Input): boolean {
    const text = this.canRepeat && read && read.length <= LARGE ? (read as Buffer).toString() : undefined;
    const value = text === undefined || text.includes("\ufffd") ? undefined : tryParse(text);
    if (value === undefined || !isFaithful(text as string, value, this.options)) return false;
    this.file = file;
    return this.validator.validate(this.root, value, this.walking).issues.length === 0;
  }
}
