import { quotedText } from "../../formats/write/members.js";
import type { Block } from "../../rules/block.js";
import { sameValueRules } from "../../rules/graph.js";
import { ANY, DICT, LIST, NULL, OTHER } from "../../rules/kind.js";
import { docComment, TypeNames } from "./typescript.js";

/** The kinds of value that a file can hold. */
export const IN_FILES = ANY & ~OTHER;

/** The kinds of value that a block lets pass. */
export function kindsOfBlock(block: Block): number {
  const { self } = block;
  if (block.open || block.missing) return IN_FILES;
  const kinds = self && block.selfTyped ? self.kinds & IN_FILES : DICT | (block.describesList ? LIST : 0);
  return self?.nullable ? kinds | NULL : kinds;
}

/** The kinds of value that the type named after a spec describes: a dict, unless its `self` says otherwise. */
function mainKinds(block: Block): number {
  return block.selfTyped ? kindsOfBlock(block) : DICT;
}

/** A named type: the values of some kinds that pass a spec. */
export interface Declaration {
  name: string;
  block: Block;
  kinds: number;
}

/** The named types of one file. A type refers to a spec only by such a name, so that recursive specs end. */
export class Declarations {
  /** It grows while the types in it are written. */
  readonly all: Declaration[] = [];
  private readonly names = new TypeNames();
  private readonly byBlock = new Map<Block, Declaration[]>();
  private readonly registered = new Map<string, string>();

  /** Registered names go first, since they are to be printed as they are. */
  constructor(registered: Iterable<string>, specs: readonly Block[]) {
    for (const name of registered) this.registered.set(name, this.names.exactly(name));
    for (const block of specs) this.nameOf(block, mainKinds(block));
  }

  nameOf(block: Block, kinds: number): string {
    const known = this.of(block);
    let declaration = known.find((one) => one.kinds === kinds);
    if (declaration === undefined) {
      const suffix = known.length === 0 ? "" : kinds === LIST ? " list" : kinds === DICT ? " dict" : " value";
      declaration = { name: this.names.like(block.name + suffix), block, kinds };
      this.byBlock.set(block, [...known, declaration]);
      this.all.push(declaration);
    }
    return declaration.name;
  }

  of(block: Block): Declaration[] {
    return this.byBlock.get(block) ?? [];
  }

  nameOfRegistered(name: string): string {
    return this.registered.get(name) ?? "unknown";
  }

  /** The declarations of the registered types, whose meaning only the program knows. */
  registeredTypes(): string[] {
    if (this.registered.size === 0) return [];
    const comment = "Add your registered types to this interface with `declare module`; until then they are `unknown`.";
    const aliases = [...this.registered].map(
      ([name, alias]) =>
        `export type ${alias} = RegisteredTypes extends { ${quotedText(name)}: infer T } ? T : unknown;`,
    );
    return [[...docComment([comment]), "export interface RegisteredTypes {}"].join("\n"), aliases.join("\n")];
  }
}

/** Tells whether a block hands the very value that it checks to another block, without going inside it. */
export function leadsTo(from: Block, to: Block): boolean {
  return from.self !== undefined && to.self !== undefined && sameValueRules([from.self]).includes(to.self);
}
