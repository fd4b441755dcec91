import { keyWords } from "./key-words.js";

const wordSet = (words: string) => new Set(words.split(" "));

const PASSWORD = /(?:password|passwd|passphrase|passcode)s?$|^(?:pass|pwd|pw|pin|dbpass|requirepass)$/;
const SECRET =
  /(?:secret|credential)s?$|token$|(?:api|secret|private|access|license|auth)keys?$|^(?:salt|pepper|creds|psk|dsn)$/;
/** A key that ends in one of these tells about a secret, and is none: `passwordFile`, `TOKEN_TTL`. */
const ABOUT = wordSet(
  "algorithm alg annotations audience class cookie dir directory domain duration email enabled endpoint env expiration " +
    "expires expiry field file filename files format header host hostname id in interval issuer kind labels len length " +
    "lifetime location method mode mount mounts ms name names namespace param path pattern policy port prefix provider " +
    "ref refs regex region rounds scheme scope seconds selector size source store strategy suffix template timeout " +
    "ttl type uri url user username var version volume volumes",
);
/** Kubernetes settings name the object that holds a secret: `existingSecret`, `imagePullSecrets`. */
const REFERS = wordSet("existing pull from vars");
/** Before `key`, these make it the key of a table or a lookup, or one that anyone may see. */
const PLAIN_KEYS = wordSet(
  "annotation cache config configmap field foreign group hot id idempotency index label lookup map match message meta " +
    "name node object partition password primary project pub public publishable routing row selector shard site sort " +
    "taint topology translation unique user username",
);
const SECRET_KEYS = wordSet("access api app auth encryption private secret session signing");

const FILE_PATH = /^(?:~|\.{0,2})\/(?:[a-z\d_./-]+|[\w./-]+\.[a-z]{2,4})$/;
const URL_PASSWORD = /(?<=:\/\/[^\s/:]{0,200}:)(?!\d{1,5}(?:[/?#,]|$))\S{1,300}(?=@)/g;
const ASSIGNED =
  /(?<=(?:password|passwd|pwd|secret|token|api[_-]?key|(?:access|account|secret)[_-]?key)(?:=| = )["']?)[^\s"'&;,]+/gi;
const IN_LINES = /(?<=^[ \t]{0,40}[\w.-]{0,40}(?:password|secret|token): ["']?)[^\s"']+/gim;
// Private keys, signed tokens, and the tokens whose issuers give them a prefix.
const ISSUED =
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^]*|\b(?:eyJ[\w-]{10,}\.eyJ[\w.-]+|(?:gh[pousr]_|glpat-|xox[abp]-|[sr]k_(?:live|test)_)[\w-]{10,}|AKIA[A-Z\d]{16})|(?<=hooks\.slack\.com\/services\/)\S+/g;

/** Gives the test of whether a value under a key is a secret by that name. `parent` is the key of the block. */
export function secretByName(key: string, parent = ""): (value: unknown) => boolean {
  const words = keyWords(key);
  const [before = "", last = ""] = words.length > 1 ? words.slice(-2) : ["", words[0]];
  const isKeyId = last === "id" && words.includes("access") && before === "key";
  if ((ABOUT.has(last) && !isKeyId) || words.some((word) => REFERS.has(word))) return () => false;
  const isKey =
    last === "key" ? words.length > 1 && !PLAIN_KEYS.has(before) : last === "keys" && SECRET_KEYS.has(before);
  const isInside = namesSecrets(parent) && !words.includes("public");
  const isNamed =
    last === "key" || last === "keys"
      ? isKey
      : words.some(isSecretWord) || (before === "key" && words.length > 2 && SECRET_KEYS.has(words.at(-3) ?? ""));
  if (!isNamed && !isInside && !isKeyId) return () => false;
  return (value) => {
    if (typeof value === "number") return PASSWORD.test(last) || last === "secret";
    return value === null || (typeof value === "string" && (PASSWORD.test(last) || !FILE_PATH.test(value)));
  };
}

/** The secrets that a text holds whatever its key is, such as the password of a URL. */
export function secretsIn(text: string): string[] {
  const patterns = [URL_PASSWORD, ASSIGNED, ISSUED, ...(text.includes("\n") ? [IN_LINES] : [])];
  return patterns.flatMap((pattern) => text.match(pattern) ?? []).filter((one) => !/^(?:true|false)$/i.test(one));
}

/** The passwords of the URLs in a text, and the tokens that their form gives away. */
export function secretsInProse(text: string): string[] {
  return [URL_PASSWORD, ISSUED].flatMap((pattern) => text.match(pattern) ?? []);
}

function isSecretWord(word: string): boolean {
  return PASSWORD.test(word) || SECRET.test(word);
}

/** Tells whether a block is named for the secrets in it: `credentials`, `apiKeys`. */
function namesSecrets(key: string): boolean {
  const words = keyWords(key);
  const last = words.at(-1) ?? "";
  if (words.some((word) => REFERS.has(word))) return false;
  return isSecretWord(last) || last === "tokens" || (last === "keys" && SECRET_KEYS.has(words.at(-2) ?? ""));
}
