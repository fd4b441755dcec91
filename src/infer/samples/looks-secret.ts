import { keyWords } from "./key-words.js";

const formatSet = (words: string) => new Set(words.split(" "));

const PASSWORD = /(?:password|passwd|passphrase|passcode)s?$|^(?:pass|pwd|pw|pin|dbpass|requirepass)$/;
const SECRET =
  /(?:secret|credential)s?$|token$|(?:api|secret|private|access|license|auth)keys?$|^(?:salt|pepper|creds|psk|dsn|authorization|mnemonic)$/;
/** A key that ends in one of these tells about a secret, and is none: `passwordFile`, `TOKEN_TTL`. */
const ABOUT = formatSet(
  "age algorithm alg annotations audience class cookie dir directory domain duration email enabled endpoint env expiration " +
    "expires expiry field file filename files format header host hostname id in interval issuer kind labels len length " +
    "lifetime location method mode mount mounts ms name names namespace param path pattern policy port prefix provider " +
    "ref refs regex region rounds scheme scope seconds selector site size source store strategy suffix template timeout " +
    "ttl type uri url user username var version volume volumes",
);
/** Kubernetes settings name the object that holds a secret: `existingSecret`, `imagePullSecrets`. */
const REFERENCE = /\b(?:existing(?: \w+)*|pull|from|vars|tls|cert|ca) secrets?\b/;
/** Before `key`, these make it the key of a table or a lookup, or one that anyone may see. */
const PLAIN_KEYS = formatSet(
  "annotation cache config configmap field foreign group hot id identifier idempotency index label lookup map match message meta " +
    "name node object partition password primary project pub public publishable routing row selector shard site sort " +
    "taint topology translation unique user username",
);
const SECRET_KEYS = formatSet("access api app auth encryption hmac jwt private secret session signing");

const FILE_PATH = /^(?:~|\.{0,2})\/(?:[a-z\d_./-]+|[\w./-]+\.[a-z]{2,4})$/;
const URL_PASSWORD = /(?<=:\/\/[^\s/:]{0,200}:)(?!\d{1,5}(?:[/?#,]|$))\S{1,300}(?=@)/g;
const ASSIGNED =
  /(?<=(?:password|passwd|pwd|secret|token|api[_-]?key|(?:access|account|secret)[_-]?key)(?:=| = )["']?)[^\s"'&;,]+/gi;
const IN_LINES = /(?<=^[ \t]{0,40}[\w.-]{0,40}(?:password|secret|token): ["']?)[^\s"']+/gim;
// Private keys, signed tokens, and the tokens whose issuers give them a prefix.
const ISSUED =
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^]*|\b(?:eyJ[\w-]{10,}\.eyJ[\w.-]+|(?:gh[pousr]_|glpat-|xox[abp]-|[sr]k_(?:live|test)_)[\w-]{10,}|AKIA[A-Z\d]{16})|(?<=hooks\.slack\.com\/services\/)\S+/g;

const BEARER = /(?<=^(?:Bearer|Basic) )[\w.+/=-]{8,}$/g;
const RANDOM = /^(?=.*\d)(?=.*[a-z])[a-z\d+/=]{20,}$/i;

/** Gives the test of whether a value under a key is a secret by that name. `parent` is the key of the block. */
export function secretByName(key: string, parent = ""): (value: unknown) => boolean {
  const [words, above] = [keyWords(key), keyWords(parent)];
  const last = words.at(-1) ?? "";
  // A bare `key` means what its block says: `encryption.key`, but not `nodeAffinity.key`.
  const isBareKey = words.join() === "key";
  const isNamed = isBareKey ? SECRET_KEYS.has(above.at(-1) ?? "") : namesSecret(words);
  const isInside = holdsSecrets(above) && !ABOUT.has(last) && !isPlainKey(words) && !words.includes("public");
  return (value) => {
    if (!isNamed && !isInside)
      return isBareKey && typeof value === "string" && RANDOM.test(value) && !FILE_PATH.test(value);
    if (typeof value === "number") return PASSWORD.test(last) || last === "secret";
    return value === null || (typeof value === "string" && (PASSWORD.test(last) || !FILE_PATH.test(value)));
  };
}

/** The secrets that a text holds whatever its key is, such as the password of a URL. */
export function secretsIn(text: string): string[] {
  const patterns = [URL_PASSWORD, ASSIGNED, ISSUED, text.includes("\n") ? IN_LINES : BEARER];
  return patterns.flatMap((pattern) => text.match(pattern) ?? []).filter((one) => !/^(?:true|false)$/i.test(one));
}

/** A comment with `***` for each secret that its form gives away. */
export function hideSecrets(comment: string): string {
  const hide = (secret: string) => (/^(?:true|false)\W*$/i.test(secret) ? secret : "***");
  return [URL_PASSWORD, ASSIGNED, ISSUED].reduce((text, pattern) => text.replace(pattern, hide), comment);
}

function namesSecret(words: string[]): boolean {
  const name = words.join(" ");
  if (name.endsWith("access key id")) return true;
  if (ABOUT.has(words.at(-1) ?? "") || REFERENCE.test(name) || isPlainKey(words)) return false;
  const isKey = (word: string, index: number) =>
    (word === "key" && index === words.length - 1) || (/^keys?$/.test(word) && SECRET_KEYS.has(words[index - 1] ?? ""));
  return words.some((word, index) => isSecretWord(word) || isKey(word, index));
}

function isPlainKey(words: string[]): boolean {
  return /^keys?$/.test(words.at(-1) ?? "") && PLAIN_KEYS.has(words.at(-2) ?? "");
}

function isSecretWord(word: string): boolean {
  return PASSWORD.test(word) || SECRET.test(word);
}

/** Tells whether a block is named for the secrets in it: `credentials`, `apiKeys`, a Kubernetes Secret's `stringData`. */
function holdsSecrets(words: string[]): boolean {
  const [name, last] = [words.join(" "), words.at(-1) ?? ""];
  if (REFERENCE.test(name)) return false;
  return isSecretWord(last) || last === "tokens" || name === "string data" || (last === "keys" && namesSecret(words));
}
