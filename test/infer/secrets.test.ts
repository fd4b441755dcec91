import { expect, test } from "vitest";
import { infer } from "../../src/index.js";
import { inferFrom, pick } from "./infer-from.js";

const isMarked = (key, value) => infer([{ [key]: value }], { defaults: true })[key].secret === true;
const MARKER = "plum-orchard-71";

test.each(
  `password DB_PASS PGPASSWORD adminPassword client_secret SECRET_KEY_BASE APP_KEY STRIPE_KEY apikey googleAPIKey
  GITHUB_TOKEN token_github AWS_ACCESS_KEY_ID SENTRY_DSN credentials HASH_SALT PASSWORD_2 API_KEY_V2 api-key MAIL_FROM_PASSWORD PULL_TOKEN Authorization
  bindpw storepass SNMP_COMMUNITY .dockerconfigjson`.split(/\s+/),
)("%s is a secret by its name", (key) => expect(isMarked(key, "x")).toBe(true));

test.each(
  `key VALKEY_ADDR secretName existingSecret imagePullSecret PASSWORD_FILE TOKEN_URL tokenizer passive bypass PUBLIC_KEY
  topologyKey passwordKey CACHE_KEY keyboard author max_tokens tlsSecret existingSecretKey token_leeway
  secret_backend password_reset_subject pass_through password_encoder leaderElectionKey`.split(/\s+/),
)("%s is none", (key) => expect(isMarked(key, "x")).toBe(false));

test.each([
  ["usePassword", true, false],
  ["maxToken", 5, false],
  ["password", 1234, true],
  ["tlsKey", "/etc/tls/server.key", false],
  ["url", "https://a.example:8080/by/ann@b.example", false],
  ["url", "ssh://git@a.example/b", false],
  ["url", "redis://:12345@a.example", true],
  ["url", "jdbc:mysql://a.example/db?user=u&password=x", true],
  ["text", "user: a\npassword: b\n", true],
  ["key", "9f8a7b6c5d4e3f2a1b0c9d8e", true],
  ["header", "Bearer abcdefgh1", true],
  ["pem", "-----BEGIN RSA PRIVATE KEY-----\nabc", true],
  ["auth", "open-sesame", true],
  ["auth", null, true],
  ["webhookurl", "", true],
  ["private_key", "signing.pem", false],
  ["auth", "ldap", false],
  ["routing_key", "aaaabbbbccccddddeeeeffff00001111", true],
  ["routing_key", "orders.created", false],
  ["url", "https://discord.com/api/webhooks/123/madeUpMadeUp", true],
  ["url", "https://chat.example/hooks/madeup0madeup1madeup2", true],
  ["url", "https://0123456789abcdef0123@errors.example/1", true],
  ["webhook", "https://a.example/in/0b0e8a52-1111-4222-8333-444455556666", true],
  ["webhook_url", "http://alerts:8080/hook", false],
  ["SLACK_WEBHOOK_URL", "", true],
  ["admin", `$2y$10$${"madeup".repeat(8)}`, true],
  ["users", "ann:$apr1$madeupma$deupmadeupmadeupmadeup", true],
  ["hash", "$argon2id$v=19$m=65536,t=3,p=4$bWFkZXVw$bWFkZXVw", true],
  ["seed", "q7Rk2Zp9Xw4Lm8Tn3Vb6Yc1D", true],
  ["webhook", "https://a.example/hook/madeUp12", true],
  ["webhook", "https://hooks.a.example/madeup", true],
  ["webhook", "https://a.example/api/v1/webhook", false],
  ["admin", `$P$B${"madeup".repeat(5)}`, true],
  ["db", "ann:madeup@tcp(db:3306)/shop", true],
  ["command", "redis-server --requirepass madeup", true],
  ["command", "server --password-file /run/pw --token-ttl 5m", false],
  ["command", "curl -u ann:madeup a.example", true],
  ["command", "curl -H 'Authorization: Bearer madeupmadeup' a.example", true],
  ["args", ["--password", "madeup"], true],
  ["args", ["--ask-password", "--verbose"], false],
  ["test", ["CMD", "mysqladmin", "ping", "-pmadeup"], true],
  ["test", ["CMD", "redis-cli", "-a", "madeup", "ping"], true],
  ["test", ["CMD", "redis-cli", "-p", "6379", "ping"], false],
  ["url", "jdbc:oracle:thin:ann/madeup@db:1521:shop", true],
  ["url", "https://rpc.example/v3/0123456789abcdef0123456789abcdef", true],
  ["url", "https://code.example/raw/0123456789abcdef0123456789abcdef01234567/a.sh", false],
  ["basicAuthUsers", ["ann:madeup"], true],
  ["allow-credentials", "true", false],
  ["env", ["DB_PASS=madeup"], true],
  ["options", "a=1,APP_KEY=madeup", true],
  ["options", "sort_key=name&auth=ldap&v=0123456789abcdef01234567", false],
  ["json", '{"auth": "madeup"}', true],
  ["commit", "0123456789abcdef0123456789abcdef01234567", false],
  ["cipher", "ECDHE-RSA-AES256-GCM-SHA384", false],
  ["policy", "AmazonEC2ContainerRegistryReadOnly", false],
  ["access_token", "3 hours", false],
  ["password", "3 hours", true],
  ["JWT_SECRET_BACKEND", "my-super-secret", true],
  ["SECRET_KEY_ENCRYPTION", "made-up-1", true],
  ["API_TOKEN_ENGINE", "madeup12", true],
  ["PASSWORD_MANAGER", "Manager123!", true],
  ["SECRET_BACKEND", "aws-secrets-manager", false],
  ["remoteKey", "prod/app/db", false],
  ["REMOTE_KEY", "s3cr3tvalue", true],
  ["remoteKey", "database", false],
  ["SECRETS_BACKEND", "airflow.secrets.local_filesystem.LocalFilesystemBackend", false],
  ["password_encryption", "scram-sha-256", false],
  ["secret_backend", "", false],
  ["command", "psql --no-password mydb", false],
  ["command", ["docker", "login", "--password-stdin", "registry.example.com"], false],
  ["command", "docker run --name mysql -p 3306:3306 mysql:8", false],
  ["command", "docker run --name mysql -p3306:3306 mysql:8", false],
  ["command", "find /var/lib/mysql -type f -print", false],
  ["command", "docker exec db mysql -u root -pmadeup", true],
  ["command", "/usr/bin/mysqldump -pmadeup shop", true],
  ["command", 'mysql -p"$DB_PASS"', false],
  ["args", ["--requirepass", "$(REDIS_PASSWORD)"], false],
  ["args", ["--requirepass", "${REDIS_PASSWORD:-madeup}"], true],
  ["args", ["--with-password=madeup"], true],
  ["password", "$(REDIS_PASSWORD)", true],
  ["webhookUrl", "http://alertmanager:9093/api/v1alpha1/alerts", false],
  ["source", "git+ssh://git@a.example:org/repo.git@v1", false],
])("%s: %j", (key, value, expected) => expect(isMarked(key, value)).toBe(expected));

test.each([
  "JAVA_OPTS=-Dspring.datasource.password=hunter2",
  "JDBC_URL=jdbc:mysql://db/app?password=hunter2",
  "--from-literal=password=hunter2",
  "--env=DB_PASSWORD=hunter2",
  "--set=auth.token=hunter2",
  "API_URL=https://x/v1?api_key=hunter2",
])("an assignment inside another is found: %s", async (text) => {
  const yaml = `environment: ["${text}"]\n# Or ${text.replace("hunter2", "other")}=token=3, a=b, token=4 then\nport: 1\n`;
  const { spec } = await inferFrom({ "a.yaml": yaml }, "--defaults");
  expect([spec.environment.secret, spec.environment.default]).toEqual([true, undefined]);
  expect(spec.port.comment).toBe(`Or ${text.replace("hunter2", "***")}, a=b, token=*** then`);
});

test("no secret gets into a spec, wherever it stands", async () => {
  const text = `# Gone
# passphrase: tenth horse battery staple
# Was ${MARKER} or TOKEN=ninth, see postgres://u:other-one@h/db
password: ${MARKER}
copy: it is ${MARKER}
pass: swordfish # swordfish for now
db: postgres://shop:p@ss/word@db/shop
replicas: [postgres://a@h/db, "postgres://a:second@h/db"]
credentials: { user: ann, github: third }
apiKeys: [fourth]
users: [{ name: ann, token: fifth }]
env: [{ name: LEVEL, value: debug }, { name: DB_PASSWORD, value: sixth }]
encryption: { key: eleventh }
secret: { name: a, data: { b: twelfth } }
either: { secret: seventh, port: 1 }
`;
  const files = { "a.yaml": text, "b.yaml": "either: [1]\nlater: { password: eighth }\n" };
  const { spec, text: written, stderr } = await inferFrom(files, "--defaults");
  expect(written + stderr).not.toMatch(
    /plum|other-one|swordfish|ss\/word|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|eleventh|twelfth/,
  );
  expect(spec.password.comment).toBe("Was *** or TOKEN=***, see postgres://u:***@h/db");
  expect(stderr).toBe(
    "13 keys marked as secret, with no value copied: password, copy, pass, db, replicas, credentials.github, apiKeys, " +
      "users[].token, env[].value, encryption.key, secret.data.b, either.secret, later.password\n",
  );
  expect(pick(spec, "default")).toEqual({
    "credentials.user": "ann",
    users: [{ name: "ann" }],
    env: [{ name: "LEVEL", value: "debug" }, { name: "DB_PASSWORD" }],
    "secret.name": "a",
    either: {},
  });
});

test("in a .env file, digits and what is built from a secret or commented out stay secret too", async () => {
  const text = `PIN=0042\nDB_PASS=991177\nUSER=postgres\nPG_PASSWORD=postgres\nBOTH=\${USER}/\${PG_PASSWORD}\n# OLD_TOKEN=${MARKER}\n`;
  const { spec } = await inferFrom({ ".env": text }, "--defaults");
  const secret = { type: "str", secret: true };
  expect(spec).toEqual({
    __spec__: expect.anything(),
    ...{ PIN: secret, DB_PASS: secret, PG_PASSWORD: secret, BOTH: secret, OLD_TOKEN: secret },
    USER: { default: "postgres" },
  });
});

test("a key with a general name goes by its block", async () => {
  const text = `apiKey: { value: a }\nwebhook: { url: "https://a.example/in/madeUp12" }\nheaders: { Cookie: b=c }\n`;
  const { spec } = await inferFrom({ "a.yaml": text }, "--defaults");
  expect(Object.keys(pick(spec, "secret"))).toEqual(["apiKey.value", "webhook.url", "headers.Cookie"]);
});

test("a map names its secrets", () => {
  expect(infer([{ m: { a: "1", token: "x" } }, { m: { b: "2" } }]).m).toEqual({
    required: true,
    keys: { token: { type: "str", secret: true } },
    items: { type: "str" },
  });
});

test("what points into a Kubernetes Secret is none", async () => {
  const text = `existingSecret: { name: login, key: db-pass, keyMapping: { password: pw-key } }
env: [{ name: A, valueFrom: { secretKeyRef: { name: login, key: db-pass } } }]
tokenSecret: { name: login, key: api }
`;
  expect(pick((await inferFrom({ "a.yaml": text }, "--defaults")).spec, "secret")).toEqual({});
});
