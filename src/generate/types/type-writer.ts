import { writeJson } from "../../formats/json/write-json.js";
import { indented, quotedText } from "../../formats/write/members.js";
import type { Block } from "../../rules/block.js";
import { blocksOf } from "../../rules/graph.js";
import { BOOL, DICT, kindOf, LIST, NULL, NUMBER, TEXT } from "../../rules/kind.js";
import { converts, type Rule } from "../../rules/rule.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { type Declarations, IN_FILES, kindsOfBlock, leadsTo } from "./declarations.js";
import {
  ANY_DICT,
  ANY_LIST,
  intersection,
  isIdentifier,
  listType,
  ruleComment,
  type Union,
  unionText,
} from "./typescript.js";

/** One of the things that a rule says about its values of some kinds. */
interface TypeSource {
  covers: number;
  union(kinds: number): Union;
}

const SCALARS = IN_FILES & ~(LIST | DICT);
const PLAIN: [number, string][] = [
  [TEXT, "string"],
  [NUMBER, "number"],
  [BOOL, "boolean"],
  [LIST, ANY_LIST],
  [DICT, ANY_DICT],
  [NULL, "null"],
];

/**
 * Writes the types of values after their defaults. Each method takes the kinds of value that can get so far, and `head`:
 * the spec that is being declared, as long as no list or dict has been entered.
 */
export class TypeWriter {
  constructor(
    private readonly declarations: Declarations,
    private readonly specSecrets: SpecSecrets,
    /** The rules under `"null": "remove"`, whose keys can be absent in spite of a default. */
    private readonly removable: ReadonlySet<Rule>,
  ) {}

  /** What a block lets pass, written out. */
  ofBlock(block: Block, kinds: number, head?: Block): Union {
    const own: TypeSource = {
      covers: DICT | (block.describesList ? LIST : 0),
      union: (some) => [
        ...(some & DICT ? [this.ofDict(block)] : []),
        ...(some & LIST ? [listType(this.ofRule(block.rest as Rule))] : []),
      ],
    };
    return block.self ? this.ofRule(block.self, kinds, head, own) : own.union(kinds);
  }

  private ofRule(rule: Rule, given = IN_FILES, head?: Block, own?: TypeSource): Union {
    const nulls = given & NULL && rule.nullable ? ["null"] : [];
    let kinds = given & rule.kinds & (rule.nullable === undefined && rule.takesNull ? IN_FILES : ~NULL);
    const union: Union = [];
    const { values, severity } = rule;
    if (values && severity === "error" && !converts(rule) && this.specSecrets.shown(rule, "values")) {
      union.push(...values.filter((value) => kindOf(value) & kinds & SCALARS).map((value) => writeJson(value)));
      // Defaults may go into a list or dict, so that it is no longer the literal.
      kinds &= values.reduce<number>((all, value) => all | kindOf(value), 0) & ~SCALARS;
    }
    const sources = [...(own ? [own] : []), ...this.sourcesOf(rule, head)];
    for (const kind of [DICT, LIST]) {
      const covering = sources.filter(({ covers }) => covers & kinds & kind);
      if (covering.length < 2) continue;
      union.push(...intersection(covering.map((source) => source.union(kind))));
      kinds &= ~kind;
    }
    for (const source of sources) {
      if (kinds & source.covers) union.push(...source.union(kinds & source.covers));
      kinds &= ~source.covers;
    }
    return [...union, ...this.ofTypes(rule, kinds), ...nulls];
  }

  private sourcesOf(rule: Rule, head: Block | undefined): TypeSource[] {
    const { onDict, onList, onScalar, alternatives, items } = rule;
    const sources = blocksOf(rule)
      .filter((block) => !block.missing)
      .map((block): TypeSource => {
        const covers =
          (block === onDict ? DICT : 0) | (block === onList ? LIST : 0) | (block === onScalar ? SCALARS : 0);
        // A copy that only adds `key_format` has the type of the spec that it was made from.
        const typed = block.name !== undefined && !items ? (rule.block ?? block) : block;
        return { covers, union: (kinds) => this.referTo(typed, kinds & kindsOfBlock(typed), head) };
      });
    const union = (kinds: number) => [
      ...(alternatives?.flatMap((one) => this.ofRule(one, kinds, head)) ?? []),
      ...(kinds & DICT && rule.otherTags !== "error" ? [ANY_DICT] : []),
    ];
    return alternatives ? [...sources, { covers: IN_FILES, union }] : sources;
  }

  private referTo(block: Block, kinds: number, head: Block | undefined): Union {
    if (kinds === 0) return [];
    if (block.name === undefined) return this.ofBlock(block, kinds, head);
    if (head && leadsTo(block, head)) return ["unknown"];
    const apart = block.selfTyped ? [kinds] : [kinds & DICT, kinds & LIST].filter(Boolean);
    const names = apart.map((some) => this.declarations.nameOf(block, some));
    return kinds & NULL && !block.selfTyped ? [...names, "null"] : names;
  }

  private ofTypes({ types }: Rule, given: number): Union {
    const registered = given & ~NULL ? types.filter((type) => type.registered) : [];
    const builtIn = types.filter((type) => !type.registered && type.takes & given);
    const loaded = builtIn.reduce((all, { takes, gives }) => all | (gives ?? takes & given), 0);
    const kinds = types.length > 0 ? loaded : given;
    if ((kinds | NULL) === IN_FILES) return ["unknown"];
    return [
      ...registered.map(({ name }) => this.declarations.nameOfRegistered(name)),
      ...PLAIN.filter(([kind]) => kind & kinds).map(([, name]) => name),
    ];
  }

  private ofDict({ fields, rest, ignore, unknown }: Block): string {
    const named: Union = [];
    const lines = fields.flatMap(({ key, rule }) => {
      const union = this.ofRule(rule);
      const isOptional = !rule.required && (rule.default === undefined || this.removable.has(rule));
      if (rest)
        named.push(...union.map((one) => (one.includes("\n") ? "object" : one)), ...(isOptional ? ["undefined"] : []));
      const line = `${isIdentifier(key) ? key : quotedText(key)}${isOptional ? "?" : ""}: ${unionText(union)};`;
      return [...ruleComment(rule, this.specSecrets), ...line.split("\n")];
    });
    const prefix = /^\^([\w-]+)$/.exec(ignore?.source ?? "")?.[1];
    if (rest && !ignore) {
      // TypeScript wants the named keys to fit the index signature too.
      const line = `[key: string]: ${unionText([...this.ofRule(rest), ...named])};`;
      lines.push(...ruleComment(rest, this.specSecrets), ...line.split("\n"));
    } else if (prefix && !rest && unknown === "error") lines.push(`[key: \`${prefix}\${string}\`]: unknown;`);
    else if (ignore || unknown !== "error") lines.push("[key: string]: unknown;");
    else if (fields.length === 0) lines.push("[key: string]: never;");
    const isShort = fields.length === 0 && lines.length === 1;
    return isShort ? `{ ${lines[0]?.slice(0, -1)} }` : ["{", ...indented(lines), "}"].join("\n");
  }
}
