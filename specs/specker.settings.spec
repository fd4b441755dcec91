{
  "__spec__": { "title": "Settings", "comment": "What `__spec__` can say about a block.", "ignore": "^x-" },
  "title": { "type": "str", "comment": "The heading of the block in the docs" },
  "comment": { "type": "str", "comment": "What the block is for, as inline Markdown" },
  "files": {
    "type": ["list", "str"],
    "items": { "type": "str" },
    "example": ["config/*.yaml"],
    "comment": "Globs of the files that this spec checks, from the parent of the spec directory"
  },
  "base": {
    "type": ["list", "str"],
    "items": { "type": "str" },
    "comment": "Files that `check` lays under each of `files`, so that an override file is checked as it will be loaded"
  },
  "file_format": {
    "type": "str",
    "values": ["json", "jsonc", "yaml", "toml", "env", "ini", "jsonl", "csv", "tsv"],
    "comment": "The format of this spec's files, where their names do not tell it or tell the wrong one"
  },
  "encoding": {
    "type": "str",
    "default": "utf-8",
    "comment": "The encoding of this spec's files that have no BOM, such as `windows-1252`"
  },
  "yaml": {
    "type": "str",
    "values": ["1.1", "1.2"],
    "comment": "The YAML version of this spec's files; `1.1` reads values as Helm does. Without it they are 1.2, and a number such as `0644` is an error"
  },
  "yaml_tags": {
    "type": "str",
    "values": ["error", "checked", "unchecked"],
    "default": "error",
    "comment": "What a tag of another program, such as `!Ref` or `!ENV`, is. With `checked`, its value is checked as if it had no tag. With `unchecked`, it passes"
  },
  "hash": {
    "type": "str",
    "values": ["error", "comment", "text", "warn"],
    "default": "error",
    "comment": "What a `#` that touches a word is, in a value of `.env` or INI without quotes. With `comment`, it starts a comment, as in Node and dotenv. With `text`, `a#b` and `colour = #336699` are values. `warn` is the same as `error`"
  },
  "layers": {
    "type": "list",
    "items": { "type": "str", "min_length": 1 },
    "example": ["config/base.yaml", "config/${NODE_ENV:-development}.yaml", ".env?"],
    "comment": "The files that `load`, `show` and `run` read when they are given none, from the parent of the spec directory. A final `?` makes one optional"
  },
  "expand": {
    "type": "bool",
    "comment": "`true` fills placeholders such as `${NAME:-fallback}` in files and defaults, and `false` keeps them as text. Left out, one in a `.env` value or a secret is an error"
  },
  "empty": {
    "type": "str",
    "values": ["value", "absent"],
    "default": "value",
    "comment": "With `absent`, an empty variable, `.env` value or INI value sets nothing. An empty secret never does"
  },
  "null": {
    "type": "str",
    "values": ["value", "remove"],
    "default": "value",
    "comment": "With `remove`, `null` removes a key and its default, as in Helm, in every block of the configuration"
  },
  "scalars": {
    "type": "str",
    "values": ["typed", "printed"],
    "default": "typed",
    "comment": "With `printed`, the values are for templates, as in Helm. In every rule of the spec that has no constraint, a number or a bool passes for a `str` unless printing changes it, and `\"3\"` or `25%` for a number. `--fix` then changes no value"
  },
  "defaults_from": {
    "type": "str",
    "min_length": 1,
    "example": "values.yaml",
    "comment": "A file whose keys, types, defaults and comments are the spec's, from the parent of the spec directory. It is the lowest layer, and the rules beside this setting patch it"
  },
  "extends": {
    "type": ["str", "list"],
    "items": { "type": "str" },
    "comment": "Specs whose rules and settings come first. A rule of the same key patches theirs, at any depth. `title`, `comment`, `files`, `base` and `layers` are not inherited"
  },
  "unknown": {
    "type": "str",
    "values": ["error", "warning", "allow"],
    "default": "error",
    "comment": "What a key that no rule names is. A spec with no rules, no `unknown` and no `self` accepts anything"
  },
  "ignore": { "type": "str", "example": "^x-", "comment": "A regular expression of unnamed keys that pass unchecked" },
  "nullable": { "type": "bool", "comment": "What this block's rules do with `null` when they do not say and their type lacks it" },
  "env_prefix": { "type": "str", "example": "SHOP_", "comment": "Lets environment variables set any key: `db.timeoutMs` is `SHOP_DB__TIMEOUT_MS`" },
  "env_case": {
    "type": "str",
    "values": ["upper", "exact"],
    "default": "upper",
    "comment": "With `exact`, variables are spelt as the keys are, as in `database__useNullAsDefault`"
  },
  "self": {
    "type": "dict",
    "required": false,
    "spec_chain": "specker.rule",
    "x-default": true,
    "comment": "A rule for the block as a whole, such as `{ \"check\": \"grid\" }`. With a `type`, `any_of` or `json_schema` here the value need not be a dict, and the rules of the keys apply only if it is one"
  }
}
