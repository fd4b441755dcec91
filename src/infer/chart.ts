// All that specdir knows of Helm. It comes out as ordinary settings and rules.
import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { getOwn, isDict } from "../base/dict.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { escapeRegex } from "../base/text.js";
import { detectFormat } from "../formats/formats.js";
import { readDocument } from "../formats/read-document.js";
import { listOf, type Settings, type Spec, type WrittenRule } from "../rules/spec.js";
import { wordsIn } from "./remarks.js";
import { escapeGlob, writtenRulesOf, withSettings } from "./written-spec.js";

/** A Helm chart, as far as its values depend on it. */
export interface Chart {
  /** How Helm reads and merges values, and where override files are kept. */
  settings: Settings;
  /** The keys at the top whose values go to other charts. */
  foreignKeys: string[];
}

/** Kubernetes takes `1`, `0.5` and `500m` alike under these. */
const QUANTITY = /^(?:cpu|memory|storage|ephemeral-storage|hugepages-.*|.*\/gpu|sizeLimit)$/;
const PROBE_ACTION = /^(?:httpGet|tcpSocket)$/;
/** Charts often have `{}` where a template wants a list, or `[]` where it wants a dict, or mean both. */
const MAY_BE_LIST =
  /(?:envs?|envFrom|args|volumes|mounts|containers|tolerations|secrets|constraints|objects|manifests)$/i;
const MAY_BE_DICT = /(?:env|envs|vars|args|objects|manifests|labels|annotations|resources|selector|affinity|context)$/i;
/** How a comment says that a list or a dict may also be a text, which the chart passes to `tpl`. */
const MAY_BE_TEMPLATE = /\b(?:as (?:a )?template|templated|tpl|multi-?line string)\b/i;
/** Helm has one kind of number, so only its name tells that a whole one may be a fraction. */
const FRACTIONAL = /^(?:cpu|cores|factor|fraction|multiplier|percent\w*|prob\w*|qps|rate|ratio|sampl\w+|temperature)$/;

/**
 * The chart whose values a file holds, if it lies beside a `Chart.yaml`. `home` is where the spec's paths start, and
 * `read` gives a file's content or throws. A spec whose `own` settings are Helm's needs no `Chart.yaml`, so that a copy
 * of it and its values means the same.
 */
export function chartOf(
  file: string,
  home: string,
  read: (path: string) => Uint8Array | string,
  own: Settings = {},
): Chart | undefined {
  if (detectFormat(file) !== detectFormat("values.yaml") || basename(file) === "Chart.yaml") return undefined;
  const folder = dirname(file);
  const readYaml = (name: string) =>
    orNothing(() => {
      const options = { file: name, limits: DEFAULT_LIMITS, yaml: "1.1", tolerant: true } as const;
      return readDocument(read(join(folder, name)), "yaml", options).value ?? {};
    });
  const manifest = readYaml("Chart.yaml");
  const readsAsHelm = own.scalars === "printed" && own.null === "remove";
  if (manifest === undefined && !readsAsHelm) return undefined;

  const dependencies = [manifest, readYaml("requirements.yaml")]
    .flatMap((one) => (isDict(one) ? getOwn(one, "dependencies") : []))
    .filter(isDict);
  const named = dependencies.flatMap(({ name, alias, tags }) => [alias ?? name, tags ? "tags" : undefined]);
  // A subchart need not be declared. A packed one has its version in its name.
  const vendored = (orNothing(() => readdirSync(join(folder, "charts"))) ?? [])
    .filter((name) => !/^[._]/.test(name))
    .map((name) => name.replace(/-v?\d+\.\d+\.\d+.*\.tgz$/, ""))
    .filter((name) => !dependencies.some((dependency) => dependency.name === name));
  const foreignKeys = [...new Set(["global", ...named, ...vendored])].filter((name) => typeof name === "string");

  const steps = relative(home, folder).split(sep).filter(Boolean);
  const start = steps.map((step) => `${escapeGlob(step)}/`).join("");
  const files = [`${start}ci/*.yaml`, `${start}values-*.yaml`];
  const reading = { yaml: "1.1", null: "remove", scalars: "printed", expand: false } as const;
  return { foreignKeys, settings: { ...reading, unknown: "warning", files } };
}

/** Makes a spec that was inferred from a chart's values take what the chart does. It changes the spec's rules. */
export function fitToChart(spec: Spec, { settings, foreignKeys }: Chart): Spec {
  for (const [rule, path] of writtenRulesOf(spec)) {
    const type = typeInChart(rule, path);
    if (type !== undefined) rule.type = type;
    const isEmpty = !rule.keys && !rule.items && listOf(rule.type).every((name) => name === "dict" || name === "list");
    if (rule.type && isEmpty && MAY_BE_TEMPLATE.test(rule.comment ?? "")) rule.type = [...listOf(rule.type), "str"];
    fitNull(rule, path);
    if (rule.keys && foreignKeys.includes(path[0] as string)) rule.keys = withSettings(rule.keys, { unknown: "allow" });
  }
  const absent = foreignKeys.filter((key) => !Object.hasOwn(spec, key));
  const names = absent.map(escapeRegex);
  return withSettings(spec, { ...settings, ...(names.length > 0 && { ignore: `^(${names.join("|")})$` }) });
}

/** Helm takes a list as it is. Elsewhere, `null` is never the value of a key that the chart has: it removes the key. */
function fitNull(rule: WrittenRule, path: Path): void {
  if (path.includes(0)) {
    const isKey = typeof path.at(-1) === "string";
    if (isKey && rule.type !== "any") rule.nullable = true;
  } else if (rule.type === "any") rule.nullable = false;
  else if (Array.isArray(rule.type)) {
    const names = rule.type.filter((name) => name !== "null");
    rule.type = names.length === 1 ? names[0] : names;
  }
}

function typeInChart({ type, keys, items, default: fallback }: WrittenRule, path: Path): WrittenRule["type"] {
  const [key, parent] = [path.at(-1), path.at(-2)].map(String) as [string, string];
  const isNumber = type === "int" || type === "float";
  // A text takes the other scalars too, so that a blank one refuses nothing that a template can print.
  const isText = type === "str" || (type === "any" && fallback === "");
  if (QUANTITY.test(key) && (isNumber || isText)) return ["float", "str"];
  const isPortOrName =
    /[tT]argetPort$/.test(key) || parent === "targetPorts" || (key === "port" && PROBE_ACTION.test(parent));
  if (isPortOrName && (isNumber || isText)) return ["int", "str"];
  // A tag of `16` is followed by one of `16.1-alpine`.
  if (isNumber && /(?:^t|T)ag$/.test(key)) return "str";
  if (isNumber && /version$/i.test(key)) return ["float", "str"];
  // An annotation, a variable or an entry of a ConfigMap is a text in the end, and so is often given in quotes.
  if (type === "bool" && /[./]|^[A-Z][A-Z\d_]+$/.test(key)) return ["bool", "str"];
  // A chart that has such a block as lines of YAML mostly takes the block itself too.
  if (isText && String(fallback).includes("\n") && (MAY_BE_LIST.test(key) || MAY_BE_DICT.test(key)))
    return ["str", "dict", "list"];
  if (type === "dict" && !keys && MAY_BE_LIST.test(key)) return ["dict", "list"];
  if (type === "list" && !items && /(?:urls|uris|addresses)$/i.test(key)) return ["list", "str"];
  if (type === "list" && !items && MAY_BE_DICT.test(key)) return ["list", "dict"];
  if (type === "int" && wordsIn(key).some((word) => FRACTIONAL.test(word))) return "float";
  return isText ? "str" : undefined;
}

function orNothing<Value>(get: () => Value): Value | undefined {
  try {
    return get();
  } catch {
    return undefined;
  }
}
