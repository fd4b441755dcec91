import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TYPE_NAMES } from "../../src/rules/types/find-type.js";
import { chartWith } from "../infer/chart.js";

const HELM = process.env.HELM_PATH ?? "helm";
const TEMPLATES = {
  "templates/values.yaml": `apiVersion: v1
kind: ConfigMap
metadata:
  name: values
data:
  all: {{ toJson .Values | quote }}
  tag: "{{ (.Values.image | default dict).tag }}"
`,
};

const PASSED = { status: 0, output: expect.stringContaining("0 chart(s) failed") };

/** Runs Helm on the chart in a sandbox. It has a home of its own there, and no cluster. */
function helm({ path }, ...args) {
  const home = path(".home");
  const places = { HOME: home, HELM_CACHE_HOME: home, HELM_CONFIG_HOME: home, HELM_DATA_HOME: home };
  const env = { PATH: process.env.PATH, KUBECONFIG: path(".home/none"), ...places };
  const { error, status, stdout, stderr } = spawnSync(HELM, args, { cwd: path(), env, encoding: "utf8" });
  if (error) throw new Error(`install Helm, or name it in HELM_PATH: ${error.message}`);
  return { status, output: stdout + stderr };
}

function rendered(box, file) {
  const { status, output } = helm(box, "template", ".", "--values", file);
  expect(status, output).toBe(0);
  const dataOf = (key) => JSON.parse(new RegExp(`^  ${key}: (.*)$`, "m").exec(output)[1]);
  return { values: JSON.parse(dataOf("all")), tag: dataOf("tag") };
}

// Each is a YAML text. Any key may be left out, be blank or be null.
const spelt = (...texts) => fc.constantFrom(...texts);
const block = (keys) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(keys).map(([key, value]) => [key, fc.oneof(value, value, value, spelt("", "null", "~"))]),
      ),
      { requiredKeys: [] },
    )
    .map((members) => {
      const lines = Object.entries(members).map(([key, text]) => `\n${key}: ${text}`.replace(/(?!^)\n/g, "\n  "));
      return lines.join("") || "{}";
    });
const text = spelt("a", '""', "'no'", "12", "1.5", "true", "12:30", "2031-01-02", '"1.10"');
const whole = spelt("0", "3", "0640", "0x1F", "1_000", "25%", '"3"');
const bool = spelt("true", "no", "on", "Off", "y", "N");
const anything = fc.oneof(text, whole, bool, spelt("[a, null]", "{ a: 1, b: null }"));
const overrides = block({
  replicaCount: whole,
  verbose: bool,
  mode: whole,
  image: block({ tag: text, pullPolicy: text, digest: anything }),
  auth: block({ password: text, existingSecret: text, enabled: bool }),
  securityContext: block({ runAsUser: whole, capabilities: block({ drop: spelt("[]", "[NET_RAW]"), add: anything }) }),
  resources: block({ limits: block({ cpu: spelt("1", "0.5", "500m") }), requests: anything }),
  podAnnotations: block({ team: text, other: anything }),
  extraArgs: fc.oneof(block({ level: anything }), spelt("[--fast]")),
  tolerations: spelt("[]", "[{ key: a, value: null }]"),
  hosts: spelt("[]", "[{ name: b }]", "[{ name: null, port: 1, tls: yes }]"),
  grace: whole,
  storageClass: anything,
  global: block({ registry: anything }),
});
const SAMPLES = fc.sample(overrides, { seed: 1, numRuns: 60 });

describe.each(["--link", "--defaults"])("with the spec of infer %s", (flag) => {
  test("show gives the values that helm template sees", async () => {
    const box = await chartWith(flag, TEMPLATES);
    const files = flag === "--link" ? "ci/a.yaml" : "values.yaml ci/a.yaml";
    for (const override of SAMPLES) {
      box.write("ci/a.yaml", `${override}\n`);
      const { code, stdout, stderr } = await box.run(`specdir show --reveal ${files}`);
      expect(code, override + stderr).toBe(0);
      expect(JSON.parse(stdout), override).toEqual(rendered(box, "ci/a.yaml").values);
    }
  });

  test("helm lint accepts the exported schema with the defaults and with each override, and it refuses a mistake", async () => {
    const box = await chartWith(flag, TEMPLATES);
    await box.run("specdir export values -o values.schema.json");
    expect(helm(box, "lint", ".")).toEqual(PASSED);
    for (const override of SAMPLES.slice(0, 20)) {
      box.write("ci/a.yaml", `${override}\n`);
      expect(helm(box, "lint", ".", "--values", "ci/a.yaml"), override).toEqual(PASSED);
    }
    box.write("ci/a.yaml", "replicaCount: two\n");
    expect(helm(box, "lint", ".", "--values", "ci/a.yaml")).toEqual({
      status: 1,
      output: expect.stringContaining("replicaCount"),
    });
  });
});

test("a scalar passes for a text just if a template prints it as it is written, and --fix renders the same", async () => {
  const box = await chartWith("--link", TEMPLATES);
  const tags = "1 0 -0 1.5 1.10 1.0 999999 1000000 123456.7 0.0001 0.00001 1e3 010 0x10 1_000 +1 true True yes false";
  for (const tag of tags.split(" ")) {
    box.write("ci/a.yaml", `auth: { enabled: "false" }\nimage: { tag: ${tag} }\n`);
    const before = rendered(box, "ci/a.yaml");
    const { stdout } = await box.run("specdir check --fix");
    expect(!stdout.includes("image.tag"), tag).toBe(before.tag === tag);
    expect(rendered(box, "ci/a.yaml"), tag).toEqual(before);
  }
});

test("helm lint takes the schema of every type, of a lookahead and of a conflict between defaults", async () => {
  const box = await chartWith("--link", TEMPLATES);
  box.write("specs/values.spec", {
    __spec__: { defaults_from: "values.yaml" },
    ...Object.fromEntries(TYPE_NAMES.map((type) => [`a_${type}`, { type }])),
    storageClass: { format: "^(?!local)" },
    mode: { conflicts: "replicaCount" },
  });
  await box.run("specdir export values -o values.schema.json");
  expect(helm(box, "lint", ".", "--set", "a_duration=1h 30m,a_hostname=db.example")).toEqual(PASSED);
  for (const wrong of ["a_duration=PT", "a_hostname=10.0.0.256"])
    expect(helm(box, "lint", ".", "--set", wrong).status, wrong).toBe(1);
});
