import { describe, expect, test } from "vitest";
import { TYPE_NAMES } from "../../src/rules/types/find-type.js";
import { sandbox } from "../support/sandbox.js";
import { chartWith, VALUES } from "./chart.js";

const DEPENDENCIES = `apiVersion: v2
name: demo
version: 1.0.0
dependencies:
  - { name: redis, alias: cache, tags: [storage] }
`;

async function issuesOf({ run, write }, override) {
  write("ci/a.yaml", `${override}\n`);
  const { issues } = JSON.parse((await run("specdir check --reporter json")).stdout);
  return issues.map(({ severity, path }) => `${severity} ${path.join(".")}`);
}

describe.each(["--link", "--defaults"])("a chart's spec from infer %s", (flag) => {
  test("says how Helm reads values", async () => {
    const { read, run } = await chartWith(flag);
    expect(JSON.parse(read("specs/values.spec")).__spec__).toMatchObject({
      yaml: "1.1",
      null: "remove",
      unknown: "warning",
      files: ["ci/*.yaml", "values-*.yaml"],
    });
    const { properties } = JSON.parse((await run("specdir export values")).stdout);
    expect([properties.verbose.default, properties.mode.default]).toEqual([false, 416]);
  });

  test("takes all that a template can", async () => {
    const override = `replicaCount: "3"
sampleRate: 0.5
image: { tag: 2, pullPolicy: 1.5 }
auth: { password: 1234, existingSecret: false }
securityContext: { runAsUser: null }
probe: { httpGet: { port: 9000 } }
strategy: { maxSurge: 25% }
resources: { limits: { cpu: 500m, memory: 1073741824 } }
podAnnotations: { other: 1 }
extraArgs: [--fast]
hosts: [{ name: 1, port: null }]
grace:
global: { registry: a }`;
    expect(await issuesOf(await chartWith(flag), override)).toEqual([]);
  });

  test("takes a text where the chart gives a sign that one will do", async () => {
    const values = `enabled: false
config: { exec.enabled: true, DEBUG: false }
affinity: |
  podAntiAffinity: {}
image: { tag: 16 }
kubeVersion: 1.29
## @param tolerations Tolerations. Evaluated as a template
tolerations: []
volumes: []
`;
    const chart = await chartWith(flag, { "values.yaml": values });
    const override = `enabled: "true"
config: { exec.enabled: "false", DEBUG: "false" }
affinity: { nodeAffinity: {} }
image: { tag: 16.1-alpine }
kubeVersion: v1.30.1
tolerations: "{{ .Values.shared | toYaml }}"`;
    expect(await issuesOf(chart, override)).toEqual([]);
    expect(await issuesOf(chart, "image: { tag: 16.10 }\nvolumes: a")).toEqual(["error image.tag", "error volumes"]);

    expect((await chart.run("specdir explain affinity")).stdout).toContain("Type: str, dict or list");

    chart.write("ci/a.yaml", "enabled: true\n");
    await chart.run("specdir set ci/a.yaml kubeVersion=1.30");
    expect(chart.read("ci/a.yaml")).toContain('kubeVersion: "1.30"');
  });

  test("leaves a placeholder to the program in the pod", async () => {
    expect(await issuesOf(await chartWith(flag), 'auth: { password: "${DB_PASSWORD}" }')).toEqual([]);
  });

  test("finds mistakes", async () => {
    const override = `replicaCount: two
verbose: "false"
image: { tag: 1.10, pullPolicy: [a], tags: a }
auth: { password: 20310102, existingSecret: no }
podAnnotations: [a]`;
    const errors = "auth.existingSecret auth.password image.pullPolicy image.tag podAnnotations replicaCount verbose";
    expect((await issuesOf(await chartWith(flag), override)).sort()).toEqual([
      ...errors.split(" ").map((path) => `error ${path}`),
      "warning image.tags",
    ]);
  });

  test("leaves the keys of subcharts open", async () => {
    const files = {
      "Chart.yaml": DEPENDENCIES,
      "values.yaml": "cache: { auth: { enabled: true } }\nglobal: { a: 1 }\n",
      "charts/redis-1.0.0.tgz": "",
      "charts/metrics-2.0.0-rc.1.tgz": "",
    };
    const override =
      "cache: { auth: { x: 1 }, x: 1 }\nglobal: { b: 1 }\nmetrics: { x: 1 }\ntags: { storage: false }\nredis: {}";
    expect(await issuesOf(await chartWith(flag, files), override)).toEqual(["warning redis"]);
  });

  test("lets null remove a key and its default", async () => {
    const { run, write } = await chartWith(flag);
    write("prod.yaml", "securityContext:\n  runAsUser: null\nimage:\npodAnnotations: { team: ~ }\n");
    const value = JSON.parse((await run("specdir show --spec values values.yaml prod.yaml")).stdout);
    expect(value).toMatchObject({ securityContext: { capabilities: { drop: ["ALL"] } } });
    expect([value.securityContext.runAsUser, value.image, value.podAnnotations]).toEqual([undefined, undefined, {}]);
  });

  test("has --fix change no value, and set write what Helm's --set gives", async () => {
    const { run, write, read } = await chartWith(flag);
    const override = 'verbose: "false"\nreplicaCont: 2\nimage:\n  tag: 1.10\nprobe:\n  httpGet:\n    port: 9000\n';
    write("ci/a.yaml", override);
    await run("specdir check --fix");
    expect(read("ci/a.yaml")).toBe(override);
    const { stdout, stderr } = await run("specdir check --fix --guess");
    expect(stdout + stderr).toContain("that would change what a template prints");
    expect(read("ci/a.yaml")).toBe(override.replace("replicaCont", "replicaCount"));

    write("ci/a.yaml", 'podAnnotations:\n  team: "true"\n');
    const assignments = "podAnnotations.team=false auth.existingSecret=false image.tag=1.10 probe.httpGet.port=9000";
    expect(await run(`specdir set ci/a.yaml ${assignments} strategy.maxSurge=25% global.version=1.10`)).toMatchObject({
      code: 0,
    });
    expect(JSON.parse((await run("specdir read --yaml 1.1 ci/a.yaml")).stdout)).toEqual({
      podAnnotations: { team: "false" },
      auth: { existingSecret: false },
      image: { tag: "1.10" },
      probe: { httpGet: { port: 9000 } },
      strategy: { maxSurge: "25%" },
      global: { version: "1.10" },
    });
  });

  test("has diff call a new key safe, and a lost one breaking", async () => {
    const grown = VALUES.replace("extraArgs: {}", "extraArgs: { level: info }\nextraVolumes: []");
    const [old, next] = [await chartWith(flag), await chartWith(flag, { "values.yaml": grown })];
    const finer = await chartWith(flag, { "values.yaml": VALUES.replace("maxSurge: 1", "maxSurge: 0.5") });
    const changesOf = async (from, to) => {
      const { stdout } = await old.run(["specdir", "diff", from.path("specs"), to.path("specs"), "--reporter", "json"]);
      return JSON.parse(stdout).changes.map(({ kind, path }) => `${kind} ${path.join(".")}`);
    };
    expect(await changesOf(old, next)).toEqual(["safe extraArgs.level", "safe extraVolumes"]);
    expect(await changesOf(old, finer)).toEqual(["behaviour strategy.maxSurge", "safe strategy.maxSurge"]);
    expect(await changesOf(next, old)).toEqual(["breaking extraArgs.level", "breaking extraVolumes", "safe extraArgs"]);
  });
});

test("a chart below the spec's home has its own files, and another file there is no chart's", async () => {
  const { run } = sandbox({
    "charts/a/Chart.yaml": "name: a\n",
    "charts/a/values.yaml": "a: 1\n",
    "charts/a/b.json": {},
  });
  const settingsOf = async (file) => JSON.parse((await run(`specdir infer --link ${file}`)).stdout).__spec__;
  expect((await settingsOf("charts/a/values.yaml")).files).toEqual(["charts/a/ci/*.yaml", "charts/a/values-*.yaml"]);
  expect(await settingsOf("charts/a/b.json")).toEqual({ defaults_from: "charts/a/b.json" });
});

test("a constraint holds its key to the plain type", async () => {
  const box = await chartWith("--link");
  box.write("specs/values.spec", { __spec__: { defaults_from: "values.yaml" }, replicaCount: { max: 5 } });
  expect(await issuesOf(box, 'replicaCount: "9"')).toEqual(["error replicaCount"]);
});

test("a copy of a chart's spec and values means the same without Chart.yaml", async () => {
  const { run, read, write } = await chartWith("--link");
  for (const name of ["specs/values.spec", "values.yaml"]) write(`old/${name}`, read(name));
  expect((await run("specdir diff old/specs specs")).stdout).toBe("no change that matters to a file\n");
});

describe("the export of a chart", () => {
  async function exported(patches) {
    const { run, write } = await chartWith("--link");
    write("specs/values.spec", { __spec__: { defaults_from: "values.yaml" }, ...patches });
    return run("specdir export values");
  }

  test("has no lookaround in the patterns of types", async () => {
    const { stdout } = await exported(Object.fromEntries(TYPE_NAMES.map((type) => [`a_${type}`, { type }])));
    expect(stdout).toContain("a_duration");
    expect(stdout).not.toMatch(/\(\?<?[=!]/);
  });

  test.each(["^(?!x)", "(?<=a)b", "(a)\\1", "\\u00e9", "a{2,1001}"])("leaves out the format %s", async (format) => {
    const { stderr } = await exported({ own: { type: "str", format } });
    expect(stderr).toContain("own.format is left out, because Helm reads patterns as Go does");
  });

  test.each(["[(?=]", "\\(?=", "\\\\1", "^\\p{L}{1,1000}$"])("keeps the format %s", async (format) => {
    const { stdout, stderr } = await exported({ own: { type: "str", format } });
    expect([JSON.parse(stdout).properties.own.pattern, stderr]).toEqual([format, ""]);
  });

  test("leaves out a conflict with a key that has a default", async () => {
    const { stdout, stderr } = await exported({ grace: { conflicts: "mode" } });
    expect(JSON.parse(stdout)).not.toHaveProperty("not");
    expect(stderr).toContain("grace.conflicts is left out");
  });

  test("warns of a required key that the chart leaves blank", async () => {
    const required = { required: true };
    const { stderr } = await exported({ grace: required, mode: required, image: { keys: { tag: required } } });
    expect(stderr.match(/\S+(?= is for a key that the chart leaves blank)/g)).toEqual([
      "image.keys.tag.required",
      "grace.required",
    ]);
  });
});
