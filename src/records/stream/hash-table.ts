// Many small tables, so that growing one never needs much memory twice.
const SHARDS = 256;
const SLOT = 3;

/**
 * Remembers a number for each of millions of texts, in about 18 bytes a text and outside the heap. It keeps 64 bits of
 * hash, so that among ten million texts two are taken for the same with a chance of 3 in a million.
 */
export class HashTable {
  private readonly shards: (Uint32Array | undefined)[] = [];
  private readonly counts: number[] = [];

  /** Remembers `number` for a new text; for one that was added before, gives the number that it got then. */
  add(text: string, number: number): number | undefined {
    let [first, second] = [0x811c9dc5, 0x2545f491];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      first = mix(first ^ code);
      second = mix(second + first + code);
    }
    const [high, low] = [mix(first ^ text.length) >>> 0, second >>> 0];
    const shard = high % SHARDS;
    const count = this.counts[shard] ?? 0;
    let slots = this.shards[shard];
    if (slots === undefined || count * SLOT > slots.length * 0.8) slots = this.shards[shard] = grown(slots);
    const at = find(slots, high, low);
    if (slots[at + 2] !== 0) return slots[at + 2]! - 1;
    put(slots, at, high, low, number + 1);
    this.counts[shard] = count + 1;
    return undefined;
  }
}

function mix(bits: number): number {
  const spread = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  return Math.imul(spread ^ (spread >>> 15), 0x846ca68b);
}

/** The slot that has this hash, or else the free one where it belongs. */
function find(slots: Uint32Array, high: number, low: number): number {
  let at = ((low >>> 1) % (slots.length / SLOT)) * SLOT;
  while (slots[at + 2] !== 0 && (slots[at] !== high || slots[at + 1] !== low)) at = (at + SLOT) % slots.length;
  return at;
}

function put(slots: Uint32Array, at: number, high: number, low: number, stored: number): void {
  slots[at] = high;
  slots[at + 1] = low;
  slots[at + 2] = stored;
}

function grown(old: Uint32Array = new Uint32Array(0)): Uint32Array {
  const slots = new Uint32Array(Math.max(5, Math.ceil((old.length / SLOT) * 1.5)) * SLOT);
  for (let at = 0; at < old.length; at += SLOT) {
    if (old[at + 2] !== 0) put(slots, find(slots, old[at]!, old[at + 1]!), old[at]!, old[at + 1]!, old[at + 2]!);
  }
  return slots;
}
