import { type Dict, dictOf, getOwn, isDict } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { hasPlaceholder } from "../config/variables/placeholder.js";
import { ANY_ITEM, escapeKey, SETTINGS, type Settings, type Spec, type WrittenRule } from "../rules/spec.js";
import { ColumnSorter, isMap, SampleColumn } from "./columns.js";
import { type Remark, type Remarks, wordsIn } from "./remarks.js";
import { SampleSecrets } from "./secrets/sample-secrets.js";
import { withUnknown } from "./written-spec.js";

/** The options of `infer`. */
export interface InferOptions {
  /** The first sample is the base: its values become the defaults, and the other samples override it. */
  defaults?: boolean;
  /** What a key that no sample has is, in every block. */
  unknown?: Settings["unknown"];
}

// A spec nests twice as deep as its values, and must itself stay within the `depth` limit.
const MAX_DESCRIBED = 80;
const MAX_LEVELS = 1000;
/** A blank under such a name may be filled with a block or a list, as well as with a text. */
const MAY_HOLD_SEVERAL = /(?:secret|credential|auth|[^s]s)$/i;

/** Works out the spec that some samples pass, in the long forms. */
export class Inference {
  readonly spec: Spec;
  /** The keys that were marked as secrets. In a path, 0 stands for every item. */
  readonly marked: Path[] = [];
  /** A secret is written as `${NAME}`, which is an error until the spec says whether to fill it. */
  hasSecretPlaceholder = false;
  private readonly secrets: SampleSecrets;
  private readonly columns: ColumnSorter;

  constructor(
    samples: readonly unknown[],
    private readonly options: InferOptions,
    private readonly remarks: Remarks,
  ) {
    this.secrets = new SampleSecrets(samples, remarks);
    this.columns = new ColumnSorter(remarks, this.secrets);
    const base = options.defaults ? samples[0] : undefined;
    const rule = this.ruleOf(this.columns.ofItems([[...samples]]), [], base);
    this.spec = withUnknown(specOf(rule), options.unknown);
  }

  /** `base` is what the first sample has here, if its values are the defaults. */
  private ruleOf(column: SampleColumn, path: Path, base?: unknown): WrittenRule {
    const { values, secrets, remarks } = column;
    const isDescribed = path.length < MAX_DESCRIBED;
    const isOneSecret = secrets.length > 0 && !MAY_HOLD_SEVERAL.test(String(path.at(-1)));
    const scalars = column.scalarTypes(isOneSecret ? "str" : undefined);
    const lists = new Set(values.filter(Array.isArray));
    const dicts = new Set(values.filter(isDict));
    const items = this.columns.ofItems(lists);
    const isCopy = this.secrets.isCopy(base) && !remarks.some(({ isSecret }) => isSecret === false);
    const isSecret = secrets.length + items.secrets.length > 0 || isCopy;
    if (isSecret) this.marked.push(path);
    this.hasSecretPlaceholder ||=
      isSecret && values.flat().some((value) => typeof value === "string" && hasPlaceholder(value));
    const secret = isSecret && { secret: true };
    if (scalars === undefined || !isDescribed) refuseLoops(values);
    if (scalars === undefined) return { type: "any", ...secret };

    const parts: WrittenRule[] = [];
    // The list is the secret, and not each item.
    items.secrets.length = 0;
    if (lists.size > 0) parts.push({ type: "list", ...(isDescribed && this.itemsOf(items, path)) });
    if (dicts.size > 0) parts.push({ type: "dict", ...(isDescribed && this.membersOf(dicts, path, base, remarks)) });
    const typeOf = (names: string[]) => (names.length === 1 ? names[0] : names);
    const type = typeOf([...parts.map((part) => part.type as string), ...scalars]);
    if (parts.length < 2 || !isDescribed) return { ...parts[0], type, ...secret };
    return { ...secret, any_of: scalars.length > 0 ? [...parts, { type: typeOf(scalars) }] : parts };
  }

  private itemsOf(column: SampleColumn, path: Path): WrittenRule {
    return column.values.length === 0 ? {} : { items: this.ruleOf(column, [...path, 0]) };
  }

  private membersOf(dicts: Set<Dict>, path: Path, base: unknown, remarks: readonly Remark[]): WrittenRule {
    const { defaults } = this.options;
    const columns = this.columns.ofKeys(dicts);
    if (columns.size === 0) return {};
    const sizes = [...dicts].map(sizeOf).filter((size) => size > 0);
    const hasDefaults = isDict(base) && sizeOf(base) > 0;
    const areSparse = path.length === 0 || (defaults === true && !path.includes(0));
    const asMap = !hasDefaults && isMap([...columns.values()], sizes, areSparse);
    // A map names only its secrets.
    const named = [...columns].filter(([, column]) => !asMap || column.secrets.length > 0);
    const hasItems = asMap || remarks.some((remark) => remark.isMap);
    const others = hasItems ? [...columns.values()].filter((column) => column.secrets.length === 0) : [];

    const rules = named.map(([key, column]): [string, unknown] => {
      const required = !defaults && !asMap && column.count === dicts.size;
      const rule = this.memberOf(column, [...path, key], isDict(base) ? base : undefined, dicts, required);
      return [escapeKey(key), rule];
    });
    // An empty dict says nothing about the keys that may go there. In an override, it only sets none.
    const wasEmpty = !hasDefaults && sizes.length < dicts.size;
    const isOpen = path.length > 0 && (wasEmpty || takesOtherKeys(String(path.at(-1)), [...columns.keys()]));
    if ((isOpen || asMap) && others.length === 0) rules.unshift([SETTINGS, { unknown: "allow" }]);
    return { ...(named.length > 0 && { keys: dictOf(rules) }), ...this.itemsOf(SampleColumn.join(others), path) };
  }

  private memberOf(column: SampleColumn, path: Path, base: Dict | undefined, dicts: Set<Dict>, required: boolean) {
    const key = path.at(-1) as string;
    const { type, keys, items, any_of, secret } = this.ruleOf(column, path, base && getOwn(base, key));
    const hasKeys = keys !== undefined || any_of?.some((one) => one.keys);
    // The keys inside have defaults of their own, which `{}` pulls in.
    const fallback = base && (hasKeys && isDict(getOwn(base, key)) ? {} : this.secrets.publicValue(base, key));
    const isExample = base && this.remarks.get(base, key)?.isCommentedOut;
    const shown = column.count === 0 ? [...dicts].find((dict) => getOwn(dict, key) !== undefined) : undefined;
    const comment = column.remarks.find((remark) => remark.comment)?.comment;
    const group = column.remarks.find((remark) => remark.group)?.group;
    const rule = {
      type,
      // An empty secret sets nothing.
      required: (required && !(secret && column.values.includes(""))) || undefined,
      default: isExample ? undefined : (fallback ?? undefined),
      example: shown && this.secrets.publicValue(shown, key),
      secret,
      group: group && this.secrets.redact(group),
      comment: comment && this.secrets.redact(comment, column.secrets),
      keys,
      items,
      any_of,
    };
    return Object.fromEntries(Object.entries(rule).filter(([, value]) => value !== undefined));
  }
}

/** The spec of a whole file that has a rule. */
function specOf({ keys, items, ...self }: WrittenRule): Spec {
  if (self.type === "dict" && items === undefined) return keys ?? {};
  if (keys) return { [SETTINGS]: { self: { ...self, keys, ...(items && { items }) } } };
  return { [SETTINGS]: { self }, ...(items && { [ANY_ITEM]: items }) };
}

/** Tells whether users add keys of their own to a dict, by its name or its keys: labels, headers, `kubernetes.io/os`. */
function takesOtherKeys(name: string, keys: readonly string[]): boolean {
  const isNamed = /^(?:annotations|labels|headers|selector)$/.test(wordsIn(name).at(-1) ?? "");
  return isNamed || keys.every((key) => key.includes("/"));
}

function refuseLoops(values: readonly unknown[]): void {
  let level = values;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_LEVELS) throw new TypeError("a sample must not contain itself");
    level = [...new Set(level)].flatMap((value) => (Array.isArray(value) || isDict(value) ? Object.values(value) : []));
  }
}

function sizeOf(dict: Dict): number {
  return Object.values(dict).filter((value) => value !== undefined).length;
}
