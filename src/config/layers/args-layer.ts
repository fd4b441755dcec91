import type { Finding } from "../../base/finding.js";
import { nearest } from "../../base/nearest.js";
import { formatPath, parsePath, PATH_HINT, pathKey, splitAssignment } from "../../base/path.js";
import { joinWords, quote } from "../../base/text.js";
import { BOOL, LIST, NULL } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { isInSecret, secretDepth } from "../../rules/secrets.js";
import { findKey } from "../variables/find-key.js";
import type { Entry, Layer } from "./layer.js";
import { textEntry } from "./variable-layer.js";
import { type Target, variablesOf } from "../variables/variables.js";

/** Makes a layer of flags such as `--db.port=5`. It ends at `--`. `lead` is what stands before a path in issues. */
export function argsLayer(root: Rule, args: readonly string[], lead = "--"): Layer {
  const layer: Layer = { kind: "args", entries: [], findings: [], locate: ({ entry }) => ({ arg: entry.name }) };
  const lists = new Map<string, Entry>();
  // `--set` takes paths alone.
  const flags = lead === "--" ? variablesOf(root).flags : undefined;
  const keyOf = (name: string) => flags?.get(name)?.[0] ?? findKey(root, name);
  let followsBareSecret = false;
  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    const [, dashes, flag = ""] = /^(--?)([^=][^]*)$/.exec(args[index] as string) ?? [];
    const { key: written, value: inline } = splitAssignment(flag);
    const direct = dashes === "--" ? keyOf(written) : undefined;
    const negated =
      dashes === "--" && written.startsWith("no-") && inline === undefined ? keyOf(written.slice(3)) : undefined;
    const isOff = negated !== undefined && takes(negated, BOOL) && (!direct || direct.parts !== undefined);
    const target = isOff ? negated : direct;
    // What is no flag may be the rest of a secret that lacks its quotes, so it is not repeated.
    const isNoFlag = dashes === undefined || (followsBareSecret && target === undefined);
    const name = isNoFlag ? `argument ${index + 1}` : shownName(root, dashes === "--" ? lead : dashes, written, target);
    const report = (finding: Finding) =>
      void layer.findings.push({ finding, entry: { name, path: [], value: undefined } });

    const next = args[index + 1];
    const isSwitch = target !== undefined && takes(target, BOOL);
    const wantsText =
      !isSwitch || /^(?:true|false)$/.test(next ?? "") || target.rules.some(({ kinds }) => kinds & ~(BOOL | NULL));
    const takesNext =
      dashes !== undefined &&
      inline === undefined &&
      !isOff &&
      next !== undefined &&
      !next.startsWith("--") &&
      wantsText;
    if (takesNext) index++;
    const text = isOff ? "false" : (inline ?? (takesNext ? next : isSwitch ? "true" : undefined));
    const rivals = flags?.get(isOff ? written.slice(3) : written) ?? [];
    followsBareSecret = target !== undefined && text === undefined && isInSecret(root, target.path);
    if (target === undefined) report(unknownFlag(root, isNoFlag ? undefined : written, name, lead));
    else if (rivals.length > 1) report(sharedFlag(name, rivals));
    else if (text === undefined)
      report({ code: "type", path: target.path, message: "needs a value", hint: `write ${name}=VALUE` });
    else {
      const read = textEntry(root, name, target, text, report);
      if (read === undefined && isInSecret(root, target.path)) continue;
      const entry = read ?? { name, path: target.path, text, value: text };
      if (isSwitch && (isOff || (inline === undefined && !takesNext))) entry.value = !isOff;
      const earlier = lists.get(pathKey(target.path))?.value;
      // As in `--tag a --tag b`.
      if (Array.isArray(earlier) && Array.isArray(entry.value) && takes(target, LIST))
        Object.assign(entry, { value: [...earlier, ...entry.value], text: undefined });
      lists.set(pathKey(target.path), entry);
      layer.entries.push(entry);
    }
  }
  return layer;
}

function takes({ rules }: Target, kind: number): boolean {
  return rules.length === 0 || rules.some(({ kinds }) => kinds & kind);
}

/** A key inside a secret is secret too, and so may be what follows a space or a colon that should have been `=`. */
function shownName(root: Rule, lead: string, written: string, target: Target | undefined): string {
  if (target === undefined) {
    const ends = [...written.slice(0, 1000).matchAll(/[.[]/g)].map(({ index }) => index);
    const isSecret = (known: Target | undefined) => known && isInSecret(root, known.path);
    const end = ends.find((one) => isSecret(findKey(root, written.slice(0, one))));
    return (
      lead + (end ? `${written.slice(0, end)}.…` : written.replace(lead === "-" ? /(?<=.)[^]+/ : /[\s:][^]*/, "…"))
    );
  }
  const cut = secretDepth(root, target.path) ?? Infinity;
  return lead + (cut < target.path.length ? `${formatPath(target.path.slice(0, cut))}.…` : written);
}

function sharedFlag(name: string, targets: readonly Target[]): Finding {
  const paths = targets.map(({ path }) => formatPath(path));
  const message = `${name} is the flag of ${joinWords(paths, "and")}`;
  return { code: "conflict", message, isSentence: true, hint: `write the key's path, as in --${paths[0]}` };
}

function unknownFlag(root: Rule, written: string | undefined, name: string, lead: string): Finding {
  const finding = { code: "unknown", isAboutKey: true, isSentence: true } as const;
  if (written === undefined) return { ...finding, message: `${name} is not a flag`, hint: `write ${lead}KEY=VALUE` };
  const variables = variablesOf(root);
  const hint = () => {
    const flags = lead === "--" ? [...variables.flags.keys()] : [];
    const paths = [...flags, ...variables.keysBelow(variables.top).map(({ path }) => formatPath(path))];
    const last = (path: string) => path.slice(path.lastIndexOf(".") + 1);
    const off = written.startsWith("no-") ? nearest(written.slice(3), paths) : undefined;
    const meant = nearest(written, paths) ?? (off && `no-${off}`) ?? paths.find((path) => last(path) === written);
    if (off === written.slice(3)) return `${off} is no switch, so it has no ${lead}no- form`;
    if (meant === undefined) return parsePath(written) ? undefined : PATH_HINT;
    return `did you mean ${quote(lead + meant)}?`;
  };
  return { ...finding, message: `${name} is not a known ${lead === "--" ? "flag" : "key"}`, hint };
}
