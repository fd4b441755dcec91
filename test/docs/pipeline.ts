const text = (comment) => ({ type: "str", comment });
const hook = { type: "dict", spec_chain: "pipeline.Hook" };
const gate = { any_of: [{ type: "bool" }, { type: "dict", spec_chain: "pipeline.default" }] };
const needs = (key) => ({
  type: "dict",
  keys: { __spec__: { unknown: "allow" }, [key]: { type: "str", required: true } },
});

export const ZONES = Array.from({ length: 40 }, (_, at) => `Zone/City_${at}`);

/** Specs as an import leaves them: internal names, lent rules, shared blocks, maps and unions. */
export const PIPELINE = {
  pipeline: {
    __spec__: { title: "Schema for pipeline files", nullable: false },
    "pre-commit": hook,
    "pre-push": hook,
    coverage: {
      type: "dict",
      keys: {
        status: {
          type: "dict",
          keys: { project: { type: "dict", keys: { default: gate, __any_item__: gate } }, patch: gate },
        },
      },
    },
    log: {
      type: "dict",
      keys: { level: { type: "str", values: ["info", "warn"] }, profiles: text("Which files to log") },
    },
    message: {
      type: "dict",
      keys: { prefix: text("Comes first"), suffix: text("Comes last") },
      any_of: [needs("prefix"), needs("suffix")],
    },
    zone: { use: "pipeline.definitions#Zone-2", comment: "Where the clock is" },
    wrap: {
      default: "never",
      comment: "How to wrap prose",
      any_of: [
        { type: "str", values: ["always"], comment: "At the print width." },
        { type: "str", values: ["never"], comment: "Not at all." },
      ],
    },
  },
  "pipeline.Hook": {
    files: text("A command that lists paths"),
    commands: { type: "dict", items: { type: "dict", spec_chain: "pipeline.Command" }, comment: "What to run" },
  },
  "pipeline.Command": {
    run: {
      type: "str",
      required: true,
      comment: "The line for the shell.\n\nFor example:\n\n```sh\nnpm test\n```\n\n- one\n- two",
    },
    glob: text("Narrows the paths"),
    zone: { use: "pipeline.definitions#Zone-2" },
    then: { type: "list", spec_chain: "pipeline.Command" },
  },
  "pipeline.default": {
    target: { type: ["str", "float"], default: "auto" },
    if_not_found: { type: "str", values: ["failure", "success"] },
    flag_coverage_not_uploaded_behavior: text(
      "What counts if a flag has sent nothing since the last commit of the branch",
    ),
  },
  "pipeline.definitions": {
    __spec__: { title: "Shared rules" },
    "Zone-2": { type: "str", values: ZONES },
    Unused: { type: "int" },
  },
};
