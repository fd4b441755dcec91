import { expect } from "vitest";
import { sandbox } from "../support/sandbox.js";

export const VALUES = `# -- How many pods to run
replicaCount: 1
verbose: no
mode: 0640
sampleRate: 1
image:
  # -- The tag, if not the chart's version
  tag: ""
  pullPolicy: IfNotPresent
auth:
  password: plum-orchard-71
  existingSecret: ""
  enabled: true
securityContext:
  runAsUser: 4242
  capabilities:
    drop: [ALL]
probe:
  httpGet:
    port: web
strategy:
  maxSurge: 1
resources:
  limits:
    cpu: 1
    memory: 1Gi
podAnnotations:
  team: shop
extraArgs: {}
tolerations: []
hosts:
  - name: a.example
    port: 80
# -- (int) Seconds to wait
grace:
storageClass: null
`;

/** A chart with the spec that one `infer` has written for it. */
export async function chartWith(flag, files = {}) {
  const manifest = "apiVersion: v2\nname: demo\nversion: 1.0.0\n";
  const box = sandbox({ "Chart.yaml": manifest, "values.yaml": VALUES, ...files });
  const { code, stderr } = await box.run(`specdir infer ${flag} values.yaml -o specs/values.spec`);
  expect(code, stderr).toBe(0);
  return box;
}
