import type { Block, Field } from "../rules/block.js";
import { parseRootPath, type Reference } from "../rules/reference.js";
import { holdsSecret } from "../rules/secrets.js";

/** A reference of a rule in a block whose other keys may not be linked yet. */
export class LinkedReference implements Reference {
  /** In a spec that leads here, the path from the root meets a secret. */
  meetsSecret = false;
  private readonly keys: string[] | undefined;

  constructor(
    readonly name: string,
    private readonly block: Block,
  ) {
    this.keys = parseRootPath(name);
  }

  get field(): Field | undefined {
    return this.block.named.get(this.name);
  }

  get path(): string[] | undefined {
    return this.field ? undefined : this.keys;
  }

  get isSecret(): boolean {
    return this.field ? holdsSecret(this.field.rule) : this.meetsSecret;
  }
}
