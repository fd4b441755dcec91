import { HIDDEN } from "../../secrets/hide-passwords.js";
import { isPlaceholder } from "../../secrets/placeholders.js";
import { wordsIn } from "../remarks.js";

const setOf = (words: string) => new Set(words.trim().split(/\s+/));
const anyOf = (flags: string, ...patterns: RegExp[]) =>
  new RegExp(patterns.map(({ source }) => source).join("|"), flags);

// What a name says.

const PASSWORD = anyOf(
  "",
  /(?:password|passwd|passwort|passphrase|passcode)s?$/,
  /^(?:admin|bind|db|key|require|root|smtp|store|user)?(?:pass|pwd|pw)$|^(?:pin|masterauth)$/,
);
const SECRET = anyOf(
  "",
  /(?:secret|credential)s?$|token$/,
  /(?:api|secret|private|access|license|auth|account|master)keys?$/,
  /^(?:salt|pepper|creds|psk|dsn|authorization|mnemonic|dockerconfigjson)$/,
);
/** A key that ends in one of these tells about a secret, and is none: `passwordFile`, `TOKEN_TTL`. */
const ABOUT = setOf(`
  age algorithm alg annotations attempts audience cert certificate claim class complexity cookie count days dir
  directory domain driver duration email enabled encoder encoding endpoint env expiration expires expiry field file
  filename files format hasher hashers header host hostname hours id in interval issuer kind labels leeway len length life lifespan
  lifetime limit location margin method minutes mode mount mounts ms name names namespace param path pattern
  period policy port prefix provider ref refs regex region rotation rounds schedule scheme scope scopes seconds selector
  site size skew source store strategy strength subject suffix template threshold through timeout ttl type uri url user
  username validity var version volume volumes window`);
/** Such a key tells about a secret only if its value names something: `SECRET_BACKEND: vault`. */
const CHOOSES = /\b(?:backend|encryption|engine|manager|remote keys?)$/;
/** Kubernetes settings name the object that holds a secret, and the key in it: `existingSecret`, `secretKeyRef`. */
const REFERENCE = /\b(?:existing(?: \w+)*|pull|from|vars|tls|cert|ca) secrets?\b|\bsecret(?: key)? ref$/;
/** Whoever knows such an address can post to it. */
const WEBHOOK = /web ?hooks?(?: configs)? ?(?:url|uri)?s?$|\b(?:hook|ping|heartbeat) url$/;
/** Before `key`, these make it the key of a table or a lookup, or one that anyone may see. */
const PLAIN_KEYS = setOf(`
  annotation cache config configmap election field foreign group hot id identifier idempotency index label lookup map match
  message meta name node object partition password primary project pub public publishable routing row selector shard
  site sort taint topology translation unique user username`);
const SECRET_KEYS = setOf("access api app auth encryption hmac jwt license master private secret session signing");
/** `auth: ldap` chooses a way to log in, and any other text there is the password itself. */
const WAYS_TO_LOG_IN = setOf(`
  anonymous apikey auto aws azure basic bearer cert certificate cram-md5 default digest disabled enabled external false
  form github google iam internal jwt kerberos key ldap local login md5 mtls no none ntlm oauth oauth2 off oidc on
  optional password plain proxy required saml sasl scram-sha-256 session simple sso tls token true trust yes`);
/** Under such a name, a text that looks random identifies something, and opens nothing. */
const IDENTIFIES = setOf(`
  arn bucket build ca cert certificate checksum commit crt digest etag fingerprint hash id ids image integrity name pub
  public publishable ref rev revision sha site tag thumbprint uid uuid version`);

// What a value's shape says.

const PLAIN_WORD = /^(?:[A-Z]?[a-z]{1,15}|[A-Z]{1,8})$/;
const CLASS_PATH = /^[a-z_]+\d?(?:(?:\.|\\|::)[a-z_]+\d?)+$/i;
const STORE_OR_CIPHER = /^(?:(?:aws|gcp|azure|hashicorp|kv|aes)(?:-[a-z\d]+)+|A\d{3}[A-Z]{2,3}|[a-z]+(?:\/[a-z-]+)+)$/;
const FILE_PATH = /^(?:~|\.{0,2})\/(?:[a-z\d_./-]+|[\w./-]+\.[a-z]{2,4})$|^[\w./-]+\.(?:pem|key|p12|jks|json)$/;
const AMOUNT =
  /^(?:\d+(?:\.\d+)? ?(?:ms|[smhdwy]|(?:milli)?sec(?:ond)?s?|min(?:ute)?s?|(?:hour|day|week|month|year)s?) ?)+$/;
const DIGEST = /^(?:[\da-f]{40}|[\da-f]{64})$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
// It is on a host for hooks, or has a step that is neither a plain word nor a version.
const HOOK_ADDRESS =
  /^https?:\/\/(?:(?:web)?hooks?\.[^/]+\/.|[^/]+\/.*(?:[a-z]{16}|(?<![a-zA-Z\d])(?!v\d(?:alpha|beta)\d?\b)(?=[a-z]{0,99}[A-Z\d])[a-zA-Z\d]{6}))/;
const URL_PASSWORD = /(?<=:\/\/(?!git@)[^\s/:]{0,200}:)(?!\d{1,5}(?:[/?#,]|$))\S{1,300}(?=@)/g;
// The logins of drivers and of clients such as curl, and the header of a token.
const LOGIN = anyOf(
  "g",
  /(?<=\w:)[^\s:/@]{1,300}(?=@(?:tcp|unix)\()|(?<=\bcurl\b.{0,200} (?:-u|--user) ["']?[\w.@-]{1,99}:)[^\s"']+/,
  /(?<=jdbc:oracle:\w{1,9}:\w{1,99}\/)[^\s@]+|(?<=\bredis-cli\b.{0,200} -a ["']?)[^\s"']+/,
  // The word must be the command, and no folder or name of a container.
  /(?<=(?:^|[\s"'`(;|&=]|(?:bin|[.}])\/)(?<!-name[ =])(?:mysql|mariadb)[\w.-]{0,20}(?: .{0,200})? -p["']?)[^\s"']+/,
  /(?<=Authorization: (?:Bearer|Basic|Token) )[\w.+/=-]{8,}|(?<=^(?:Bearer|Basic) )[\w.+/=-]{8,}$/,
);
const ASSIGNMENT = /(?<![\w-])([\w-]{1,80})(?:=| = )["']?(?=[^\s"'&;,=])/g;
const ASSIGNED_VALUE = /^[^\s"'&;,]+/;
/** The word after such a flag is not its value. */
const SWITCH = /^-*(?:no|ask|skip|with|without)-|-stdin$/;
// Each gives a name and a value. Prose has the first as well, and means the same by it.
const IN_JSON = /(?<="([\w.-]{1,80})": ?")[^"]+/g;
const IN_LINES = /(?<=^[ \t]{0,40}([\w.-]{1,80}): ["']?)[^\s"']+/gm;
const AFTER_FLAG = /(?<=(?:^|\s)--([\w-]{1,80}) ["']?)[^\s"'-][^\s"']*/g;
const UNMISTAKABLE = anyOf(
  "g",
  // Private keys, also in base64.
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY[^]*|LS0tLS1CRUdJTiB(?:QUklWQVRF|SU0EgUFJJ|FQyBQUklW|PUEVOU1NI)\S*/,
  // Signed tokens, and those whose issuers give them a prefix.
  /\beyJ[\w-]{10,}\.eyJ[\w.-]+|\b(?:AKIA|ASIA)[A-Z\d]{16}|\bSG\.[\w-]{16,}\.[\w-]+|\bAGE-SECRET-KEY-\w+/,
  /\b(?:gh[pousr]_|github_pat_|glpat-|xox[a-z]-|[sr]k_(?:live|test)_|whsec_|hvs\.)[\w-]{10,}|\b(?:AIza|sk-)[\w-]{30,}/,
  // Hashes of passwords.
  /\$(?:2[abxy]?|apr1|argon2i?d?|scrypt|pbkdf2[\w-]{0,9}|[156y])\$[\w$./+=,-]{16,}/,
  /\{S?(?:SHA|MD5)\d{0,3}\}\S{16,}|\b(?:pbkdf2_sha\d{1,3}|SCRAM-SHA-256)\$\S{16,}/,
  /\$[PHS]\$[\w./]{20,}|\*[\dA-F]{40}\b|\b(?:pbkdf2:sha\d{1,3}|scrypt):\d\S{16,}/,
  // Addresses that let anyone post who knows them, and the token in a URL.
  /(?<=hooks\.(?:slack|zapier)\.com\/\w{1,12}\/|\/api\/webhooks\/(?=\d)|\.office\.com\/webhook\w{0,2}\/)\S+/,
  /(?<=\/(?:web)?hooks?\/|[?&](?:key|sig|signature|code|auth)=)(?=[\w%-]{0,99}\d)[\w%-]{16,}\S*/,
  /(?<=\/bot)\d{6,12}:[\w-]{20,}|(?<=:\/\/)(?=[a-z]{0,99}\d)\w{16,200}(?=@)/,
);

/**
 * Gives the test of whether the value under a key is a secret, by the key's name and the value's shape. `parent` is the
 * key of the block. A blank value is given as `null`.
 */
export function secretTest(key: string, parent = ""): (value: unknown) => boolean {
  const words = wordsIn(key);
  const above = wordsIn(parent);
  const last = words.at(-1) ?? "";
  const isPassword = PASSWORD.test(last);
  const isNamed = !namesReference(parent) && (namesSecret(words, above) || isInsideSecrets(words, above));
  const isAuth = last === "auth";
  const chooses = CHOOSES.test(words.join(" "));
  const holdsLogins = /\bauth users$/.test([...above, ...words].join(" "));
  const isWebhook = WEBHOOK.test([...above, ...words].join(" "));
  const identifies = words.some((word) => IDENTIFIES.has(word));
  const isPublic = words.some((word) => /^(?:pub|public|publishable|site)$/.test(word));

  return (value) => {
    if (chooses && (typeof value !== "string" || namesChoice(value))) return false;
    if (typeof value === "number") return isNamed && (isPassword || /^(?:secret|apikey)$/.test(last));
    if (value === null || value === "") return isNamed || isWebhook || isAuth;
    if (typeof value !== "string") return false;
    if (isNamed && isPassword) return true;
    if (FILE_PATH.test(value) || AMOUNT.test(value) || /^(?:true|false)$/i.test(value)) return false;
    if (holdsLogins && /^[\w.@-]+:\S/.test(value)) return true;
    if (isNamed || (isAuth && !WAYS_TO_LOG_IN.has(value.toLowerCase()))) return true;
    if (isWebhook && HOOK_ADDRESS.test(value)) return true;
    if (isWebhook) return value.split(/[/?&=]/).some((part) => looksRandom(part) || UUID.test(part));
    if (last === "key") return !isPublic && (looksRandom(value) || UUID.test(value));
    // Many services take their key as a step of the address. A commit or a digest there is none.
    const parts = /^\w+:\/\/\S+$/.test(value) ? value.split(/[/:?&=@]/).filter((part) => !DIGEST.test(part)) : [value];
    return !identifies && parts.some(looksRandom);
  };
}

/** Tells whether a key names where a secret is kept, so that what it holds are names too. */
export function namesReference(key: string): boolean {
  return REFERENCE.test(wordsIn(key).join(" "));
}

/** Tells whether a word of a command is written as the value of the flag before it. */
export function isValueOf(flag: string, word: string): boolean {
  return !SWITCH.test(flag) && !word.startsWith("-") && !isPlaceholder(word);
}

/** The secrets that a text holds whatever its key is, such as the password of a URL. */
export function secretsIn(text: string): string[] {
  const assigned = assignedSecrets(text).map(([start, end]) => text.slice(start, end));
  const flags = [...text.matchAll(AFTER_FLAG)].filter(([word, flag = ""]) => isValueOf(flag, word));
  const lines = text.includes("\n") ? text.matchAll(IN_LINES) : [];
  const named = [...text.matchAll(IN_JSON), ...flags, ...lines].flatMap(([value, name = ""]) =>
    isNamedSecret(name, value) ? value : [],
  );
  const logins = text.match(LOGIN)?.filter((password) => !isPlaceholder(password)) ?? [];
  const shaped = [URL_PASSWORD, UNMISTAKABLE].flatMap((pattern) => text.match(pattern) ?? []);
  return [...assigned, ...named, ...logins, ...shaped];
}

/** A comment with `***` for each secret that its form gives away. */
export function hideSecrets(comment: string): string {
  const hideNamed = (value: string, name: string) => (isNamedSecret(name, value) ? HIDDEN : value);
  const rest = [URL_PASSWORD, LOGIN, UNMISTAKABLE].reduce((text, pattern) => text.replace(pattern, HIDDEN), comment);
  const edges = [0, ...assignedSecrets(rest).flat()];
  const kept = edges.flatMap((start, index) => (index % 2 === 0 ? rest.slice(start, edges[index + 1]) : []));
  return kept.join(HIDDEN).replace(IN_JSON, hideNamed);
}

/** Where the secrets of `name=value` stand. A value that is none may hold another assignment: `--env=TOKEN=a`. */
function assignedSecrets(text: string): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (const { 0: lead, 1: name = "", index } of text.matchAll(ASSIGNMENT)) {
    const start = index + lead.length;
    const isInSecret = start <= (ranges.at(-1)?.[1] ?? 0);
    // Reading the value of every name would take quadratic time.
    if (isInSecret || !isSecretName(name)) continue;
    const value = ASSIGNED_VALUE.exec(text.slice(start))?.[0] ?? "";
    if (isNamedSecret(name, value)) ranges.push([start, start + value.length]);
  }
  return ranges;
}

/** Inside a text, a name must say so, since links and commands are full of random identifiers. */
function isSecretName(name: string): boolean {
  const words = wordsIn(name);
  return namesSecret(words) || words.at(-1) === "auth";
}

function isNamedSecret(name: string, value: string): boolean {
  return isSecretName(name) && !/^(?:true|false)\W*$/i.test(value) && !isPlaceholder(value) && secretTest(name)(value);
}

function namesChoice(value: string): boolean {
  const isName = [PLAIN_WORD, CLASS_PATH, STORE_OR_CIPHER].some((pattern) => pattern.test(value));
  return value === "" || isName || WAYS_TO_LOG_IN.has(value);
}

/** Hexadecimal digits, or letters and digits that change too often to be words. */
function looksRandom(text: string): boolean {
  if (!/^[\w+/=-]{20,}$/.test(text) || !/\d/.test(text) || !/[a-z]/i.test(text)) return false;
  if (/^[\da-f]+$/i.test(text)) return true;
  // A name has short parts between its dashes.
  if (!/[a-z\d+/]{16}/i.test(text)) return false;
  const runs = text.match(/[A-Z]?[a-z]+|[A-Z]|\d+/g) ?? [];
  return runs.length >= text.length * 0.3;
}

function namesSecret(words: string[], above: string[] = []): boolean {
  const name = words.join(" ");
  // A bare `key` means what its block says: `encryption.key`, but not `nodeAffinity.key`.
  if (name === "key") return SECRET_KEYS.has(above.at(-1) ?? "");
  if (/(?:access ?key ?id|erlang cookie|\bjwt|snmp community|seed phrase|otp seed)$/.test(name)) return true;
  if (/^(?:headers cookie|snmp community)$/.test(`${above.at(-1)} ${name}`)) return true;
  if (name.endsWith("routing key") && /pager|victor|splunk|^pd /.test([...above, name].join(" "))) return true;
  if (ABOUT.has(words.at(-1) ?? "") || REFERENCE.test(name) || isPlainKey(words)) return false;
  const isKey = (word: string, index: number) =>
    (word === "key" && index === words.length - 1) || (/^keys?$/.test(word) && SECRET_KEYS.has(words[index - 1] ?? ""));
  return words.some((word, index) => isSecretWord(word) || isKey(word, index));
}

/** A block may be named for the secrets in it: `credentials`, `apiKeys`, a Kubernetes Secret's `stringData`. */
function isInsideSecrets(words: string[], above: string[]): boolean {
  const block = above.at(-1) ?? "";
  const holdsKeys = block === "keys" && namesSecret(above);
  const holdsSecrets = isSecretWord(block) || block === "tokens" || holdsKeys || above.join(" ") === "string data";
  const isAbout = ABOUT.has(words.at(-1) ?? "") || REFERENCE.test(words.join(" "));
  return holdsSecrets && !isAbout && !isPlainKey(words) && !words.includes("public");
}

function isPlainKey(words: string[]): boolean {
  return /^keys?$/.test(words.at(-1) ?? "") && PLAIN_KEYS.has(words.at(-2) ?? "");
}

function isSecretWord(word: string): boolean {
  return PASSWORD.test(word) || SECRET.test(word);
}
