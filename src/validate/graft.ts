import { getOwn, isDict, setOwn } from "../base/dict.js";

/** Makes a value like its changed copy, in place, so that whoever holds a part of it sees the change. */
export function graft(value: unknown, changed: unknown): unknown {
  if (Object.is(value, changed)) return value;
  if (Array.isArray(value) && Array.isArray(changed) && value.length === changed.length) {
    changed.forEach((item, index) => (value[index] = graft(value[index], item)));
  } else if (isDict(value) && isDict(changed) && Object.getPrototypeOf(value) === Object.getPrototypeOf(changed)) {
    for (const key of Object.keys(value)) if (!Object.hasOwn(changed, key)) delete value[key];
    for (const key of Object.keys(changed)) {
      const member = graft(getOwn(value, key), changed[key]);
      if (!Object.is(member, value[key]) || !(key in value)) setOwn(value, key, member);
    }
  } else return changed;
  return value;
}
