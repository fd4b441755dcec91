import createConfig from "convict";

const TESTS = {
  string: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  integer: Number.isInteger,
  number: Number.isFinite,
};

/** convict. A configuration keeps what was loaded into it, so each value needs a new one. */
export default function convict({ schema }) {
  const root = build(schema);
  const explain = (value) => {
    try {
      load(root, value);
    } catch (error) {
      return error.message;
    }
  };
  return { check: (value) => explain(value) === undefined, fill: (value) => load(root, value), explain };
}

function load(description, value) {
  return createConfig(description, { env: {}, args: [] }).load(value).validate({ allowed: "strict" }).getProperties();
}

function build({ properties, required }) {
  const member = ([key, one]) => {
    if (one.type === "object") return [key, build(one)];
    return [key, { default: one.default ?? (required.includes(key) ? null : undefined), format: formatOf(one) }];
  };
  return Object.fromEntries(Object.entries(properties).map(member));
}

// Its own formats have no ranges, patterns or lists of blocks, and it takes a text for a number.
function formatOf({ type, items, enum: values, pattern, minimum = -Infinity, maximum = Infinity }) {
  if (values) return values;
  if (items) {
    const item = build(items);
    return (list) => list.forEach((one, index) => (list[index] = load(item, one)));
  }
  const expression = pattern && new RegExp(pattern);
  return (value) => {
    const isOutside = typeof value === "number" && (value < minimum || value > maximum);
    if (!TESTS[type](value) || isOutside || expression?.test(value) === false) throw new Error(`must be a fit ${type}`);
  };
}
