const ROLES = ["reader", "writer", "owner"];

/** A flat object of seven keys. */
export const small = {
  spec: {
    id: { type: "int", required: true, min: 1 },
    name: { type: "str", required: true },
    team: { type: "str", required: true },
    role: { type: "str", values: ROLES, default: "reader" },
    score: { type: "float", required: true, min: 0, max: 100 },
    active: { type: "bool", default: true },
    note: { type: "str" },
  },
  make: ({ int, pick, word, bool }) => ({
    id: int(1, 1e6),
    name: word(),
    team: word(),
    role: pick(ROLES),
    score: int(0, 1000) / 10,
    active: bool(),
    note: `${word()} ${word()}`,
  }),
  faults: {
    type: (value) => (value.id = String(value.id)),
    range: (value, { int }) => (value.score = int(101, 999)),
    values: (value, { word }) => (value.role = `${word()}s-`),
    missing: (value) => delete value.team,
    unknown: (value, { pick }) => (value[pick(["ntoe", "email"])] = ""),
  },
};
