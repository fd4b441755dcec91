import { randomOf } from "./random.js";

/**
 * Distinct values of a workload. They are "complete", or "sparse" (with no key that has a default), or "faulty" (one
 * fault each, the kinds in turn).
 */
export function valuesOf({ spec, make, faults }, sort, count = 1000) {
  const random = randomOf(6);
  const spoilers = Object.values(faults);
  return Array.from({ length: count }, (_, index) => {
    const value = make(random);
    if (sort === "sparse") dropDefaults({ keys: spec }, value);
    else if (sort !== "complete") spoilers[index % spoilers.length](value, random);
    return value;
  });
}

function dropDefaults({ keys = {}, items }, value) {
  if (items) for (const item of Object.values(value)) dropDefaults(items, item);
  for (const [key, rule] of Object.entries(keys)) {
    if ("default" in rule) delete value[key];
    else dropDefaults(rule, value[key]);
  }
}
