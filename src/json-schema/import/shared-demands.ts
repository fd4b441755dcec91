import { DICT, FRACTION, INT, LIST } from "../../rules/kind.js";
import type { Schema } from "../model/schema.js";
import { namedKeys } from "../model/summary.js";
import type { Clauses, Demand } from "./clauses.js";
import { possibleKinds } from "./members.js";

/** A demand that has a name: as a spec of its own, or as a rule to `use`. */
export interface Shared {
  demand: Demand;
  /** Empty for the root. */
  name: string;
  isSpec: boolean;
}

/** The demands that have names: those of the root and of the definitions, and those that turn out to need one. */
export class SharedDemands {
  /** Grows whenever a demand gets a name that it lacked, or becomes a spec. */
  changes = 0;
  private readonly byIdentity = new Map<string, Shared>();
  private readonly bySchema = new Map<Schema, Shared>();
  private readonly kinds = new Map<string, number>();

  constructor(
    private readonly clauses: Clauses,
    root: Schema,
  ) {
    this.add(root, { demand: this.demandOf([root]), name: "", isSpec: true });
    const definitions = [...clauses.bundle.definitions].map(([name, schema]) => ({
      name,
      schema,
      demand: this.demandOf([schema]),
    }));
    // One that only renames another gives way to it.
    definitions.sort((a, b) => a.demand.schemas.length - b.demand.schemas.length);
    for (const { name, schema, demand } of definitions) this.add(schema, { demand, name, isSpec: hasKeys(demand) });
  }

  /** What some schemas ask of a value, for only the kinds of value that may pass them. */
  demandOf(schemas: readonly Schema[], kinds?: number): Demand {
    const demand = this.clauses.demandOf(schemas, kinds);
    const identity = this.identify(demand);
    if (!this.kinds.has(identity)) this.kinds.set(identity, possibleKinds(this.clauses, demand));
    const possible = this.kinds.get(identity) as number;
    // No type takes fractions alone, so what refuses the whole numbers must still be written.
    return this.clauses.narrow(demand, possible & FRACTION ? possible | (demand.kinds & INT) : possible);
  }

  /** A text that is the same just for the same clauses and kinds. */
  identify(demand: Demand): string {
    return `${this.clauses.identify(demand)} as ${demand.kinds}`;
  }

  find(demand: Demand): Shared | undefined {
    const found = [this.identify(demand), this.clauses.identify(demand)].map((one) => this.byIdentity.get(one));
    return found.find((one) => one && serves(one, demand));
  }

  /** The spec with the most keys among those that a demand builds on. */
  baseOf(demand: Demand): { base: Shared; keys: number } | undefined {
    const bases = demand.schemas.flatMap((schema) => this.bySchema.get(schema) ?? []);
    const sized = bases
      .filter((one) => one.isSpec && serves(one, demand))
      .map((base) => ({ base, keys: namedKeys(base.demand.clauses).length }));
    return sized.sort((a, b) => b.keys - a.keys)[0];
  }

  /** Makes a spec of a demand. It is named after the keys that lead to it, unless it has a name. */
  promote(demand: Demand, keys: readonly string[]): Shared {
    const wanted = [1, 2, 3].map((count) => keys.slice(-count).join("-") || "item");
    const name = this.find(demand)?.name ?? this.clauses.bundle.names.claim(...wanted);
    const shared = { demand, name, isSpec: true };
    this.byIdentity.set(this.identify(demand), shared);
    this.changes++;
    return shared;
  }

  private add(schema: Schema, shared: Shared): void {
    const { demand, isSpec } = shared;
    for (const one of isSpec ? [demand, this.clauses.narrow(demand, DICT)] : [demand]) {
      const identity = this.clauses.identify(one);
      if (!this.byIdentity.has(identity)) this.byIdentity.set(identity, shared);
    }
    this.bySchema.set(schema, this.find(demand) ?? shared);
  }
}

function hasKeys({ kinds, clauses }: Demand): boolean {
  return (kinds & DICT) !== 0 && namedKeys(clauses).length > 0;
}

/** A chain can have a narrower type than its spec, unless it has to say `any`. */
function serves(shared: Shared, { kinds }: Demand): boolean {
  return shared.demand.kinds === kinds || (shared.isSpec && !(kinds & (LIST | ~shared.demand.kinds)));
}
