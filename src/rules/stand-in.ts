/** The lists and dicts that stand in for streamed ones, whose members have gone by, with how many those had. */
export const standIns = new WeakMap<object, number>();

/** How many items a list has, or the streamed list that it stands in for. */
export function itemCount(list: unknown[]): number {
  return list.length === 0 ? (standIns.get(list) ?? 0) : list.length;
}
