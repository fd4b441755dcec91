import { expect, test } from "vitest";
import { clearGuess } from "../../src/base/clear-guess.js";

const pairs = (text) => text.split(/\s+/).map((pair) => pair.split("/"));

test.each(
  pairs(`minAvailable/maxUnavailable minReplicas/maxReplicas minreplicas/maxreplicas enabled/disabled secure/insecure
    enableMetrics/disableMetrics includePaths/excludePaths encryptionKey/decryptionKey ingressRules/egressRules sync/async
    verify/noVerify compressed/uncompressed internalPort/externalPort importPath/exportPath inboundRules/outboundRules
    httpPort/httpsPort timeoutMs/timeoutS limitKb/limitMb rxBuffer/txBuffer ipv4Address/ipv6Address runAsUid/runAsGid
    lockedUsers/blockedUsers on/no modeSync/modeAsync preInstallHook/postInstallHook MIN_POOL_SIZE/MAX_POOL_SIZE offsetX/offsetY
    microBatch/macroBatch`),
)("%s and %s are not taken for each other", (one, other) => {
  expect([clearGuess(one, [other]), clearGuess(other, [one])]).toEqual([undefined, undefined]);
});

test.each(
  pairs(`prot/port prt/port porrt/port hosts/host ulr/url urll/url max_workers/maxWorkers LogLevel/log-level
    timeuot/timeout conectionTimout/connectionTimeout DATABSE_URL/DATABASE_URL warnimg/warning`),
)("%s is taken for %s", (typed, meant) => expect(clearGuess(typed, [meant, "other"])).toBe(meant));
