import { type Dict, getOwn, isDict, setOwn } from "../base/dict.js";

/** Makes a value like its changed copy, in place, so that whoever holds a part of it sees the change. */
export function graft(value: unknown, changed: unknown): unknown {
  if (Object.is(value, changed)) return value;
  if (Array.isArray(value) && Array.isArray(changed)) {
    changed.forEach((item, index) => (value[index] = graft(value[index], item)));
  } else if (isDict(value) && isDict(changed)) {
    for (const key of Object.keys(value)) if (!Object.hasOwn(changed, key)) delete value[key];
    for (const key of Object.keys(changed)) setOwn(value as Dict, key, graft(getOwn(value, key), changed[key]));
  } else return changed;
  return value;
}
