{
  "__spec__": {
    "title": "Rule",
    "comment": "What one value must be. Keys that start with `x-` are your own: templates get them, and nothing else reads them.",
    "ignore": "^x-"
  },
  "type": {
    "type": ["str", "list"],
    "items": { "type": "str" },
    "min_length": 1,
    "example": "int",
    "comment": "A type, or a list of types of which one must fit. Needed unless `values`, `default`, `keys`, `any_of`, `json_schema` or `use` tells it, or the rule patches an inherited one"
  },
  "required": { "type": "bool", "default": false, "comment": "The key must be there. A default does not excuse it" },
  "default": {
    "type": "any",
    "comment": "A fresh copy goes in when an optional key is absent, and is then checked like any value, so `{}` pulls in nested defaults. In `load` a block's default is the lowest layer; `validate` and `compare` never merge it into a given value. `null` means none"
  },
  "comment": { "type": "str", "comment": "What the key is for, as inline Markdown. Shown in the docs, the types and the example file" },
  "group": { "type": "str", "min_length": 1, "example": "Logging", "comment": "The topic under whose heading the key stands in the docs and the example file" },
  "example": { "type": "any", "comment": "A value to show in the docs and the example file" },
  "values": { "type": "list", "comment": "The allowed values, compared whole and deeply. An empty list allows all" },
  "format": {
    "type": "str",
    "example": "^[a-z]+$",
    "comment": "A regular expression, searched for in the text. Under the type `any`, what is not text fails"
  },
  "spec_chain": {
    "type": "str",
    "comment": "The spec that checks this value. On a `list` rule, a spec whose only rule is `__any_item__` describes the list, and any other describes each item"
  },
  "keys": { "type": "dict", "spec_chain": "specker", "conflicts": ["spec_chain"], "comment": "A spec written in place, instead of a chain. Without `type` it is a section: a dict that is always there" },
  "items": {
    "type": "dict",
    "required": false,
    "spec_chain": "specker.rule",
    "comment": "The rule of each item of a list, or of each value of a dict that no other rule names"
  },
  "key_format": { "type": "str", "comment": "A regular expression for each key of a dict that no rule names" },
  "use": {
    "type": "str",
    "format": "#",
    "hint": "write it as \"SPEC#KEY\"",
    "example": "common#duration",
    "comment": "Start from that spec's rule of that key. Keys written here win"
  },
  "any_of": {
    "type": "list",
    "min_length": 1,
    "spec_chain": "specker.rule",
    "comment": "Rules of which one must hold. The first that holds fills the defaults"
  },
  "tag": { "type": "str", "example": "kind", "comment": "Beside `any_of`: the key whose `values` choose the alternative of a dict" },
  "other_tags": {
    "type": "str",
    "values": ["error", "warning", "allow"],
    "default": "error",
    "comment": "Beside `any_of`: what a dict is whose tag no alternative has. With `warning` and `allow` it passes unchecked"
  },
  "nullable": {
    "type": "bool",
    "comment": "`true`: `null` is a value. `false`: it is an error. Left out: it is a value if the type has it (`null`, `any`); else it removes an optional key that has no default; else it is an error"
  },
  "min": {
    "type": ["float", "str", "date", "dict"],
    "keys": {
      "key": { "type": "str", "required": true, "comment": "The sibling, or the path from the root, whose value is the bound. An absent or ill-typed one sets none" }
    },
    "comment": "The least value: a number, a date, an amount such as `\"5m\"` or `\"10MB\"`, or `{\"key\": \"sibling\"}`"
  },
  "max": { "use": "specker.rule#min", "comment": "The greatest value, written as for `min`" },
  "exclusive_min": { "use": "specker.rule#min", "comment": "The value must be greater than this, written as for `min`" },
  "exclusive_max": { "use": "specker.rule#min", "comment": "The value must be less than this, written as for `min`" },
  "multiple_of": {
    "type": ["float", "str"],
    "exclusive_min": 0,
    "example": 0.01,
    "comment": "The value is a whole multiple of this number or amount, exactly as decimals are written"
  },
  "unit": {
    "type": "str",
    "values": ["ns", "us", "ms", "s", "m", "h", "d", "w"],
    "comment": "What a `duration` without a unit means in a file, variable or flag, where it is otherwise an error. The loaded value, and a number in a spec or in code, is still milliseconds"
  },
  "min_length": { "type": "int", "min": 0, "comment": "The fewest code points of a text, items of a list or keys of a dict" },
  "max_length": { "type": "int", "min": 0, "comment": "The most code points of a text, items of a list or keys of a dict" },
  "unique": {
    "type": ["bool", "str"],
    "comment": "`true`: no two items of a list are equal. A key name: no two items share its value. In the `self` of a record's spec, it is about the records of a file"
  },
  "required_if": {
    "type": "dict",
    "example": { "mode": ["tls", "mtls"] },
    "comment": "As `required`, when each of these siblings, or paths from the root such as `/stage`, has the given value, or one of the listed values, after its default"
  },
  "conflicts": {
    "type": ["list", "str"],
    "items": { "type": "str" },
    "comment": "Siblings, or paths from the root, that may not be given together with this key. Defaults do not count"
  },
  "check": { "type": "str", "comment": "The name of a function that the program registered. It runs once all else holds" },
  "json_schema": {
    "type": ["dict", "bool"],
    "comment": "A JSON Schema that must hold too, for what the other keys cannot say. It sees the value as written and fills nothing. It is a whole document, 2020-12 unless its `$schema` names a draft from 04 on. A `$ref` to `spec:NAME#/pointer` leads into the `json_schema` of that spec's `self`"
  },
  "severity": {
    "type": "str",
    "values": ["error", "warning"],
    "default": "error",
    "comment": "With `warning`, a broken constraint, `values` or `format` only warns. Type and presence stay errors"
  },
  "hint": { "type": "str", "comment": "Added to each of this rule's issues as its hint" },
  "deprecated": { "type": ["bool", "str"], "comment": "`true`, or a text that says what to do instead. Giving the key warns" },
  "renamed_from": {
    "type": ["list", "str"],
    "items": { "type": "str" },
    "comment": "Earlier names, or earlier paths from the root such as `/db/pool`. One that is given warns, and its value moves to this key. Giving both is a conflict"
  },
  "secret": { "type": "bool", "default": false, "comment": "Keeps the value, and all inside it, out of every issue and every generated file" },
  "env": {
    "type": ["str", "list"],
    "items": { "type": "str", "min_length": 1 },
    "min_length": 1,
    "example": "DATABASE_URL",
    "comment": "The environment variable that sets this key, or a list of which the first that is set wins. For a secret, `NAME_FILE` may name a file that holds it"
  },
  "arg": {
    "type": "str",
    "format": "^[^-=\\s][^=\\s]*$",
    "hint": "write the flag's name without its dashes, such as \"port\"",
    "example": "port",
    "comment": "A flag that sets this key, without its dashes. The key's path is a flag too"
  }
}
