{
  "__spec__": {
    "title": "Spec file",
    "comment": "A spec is a JSON object in a file `NAME.spec`, or YAML in `NAME.spec.yaml`. It maps each key of one configuration block to its rule. Comments and trailing commas are allowed. A backslash before a reserved name (`__spec__`, `__any_item__`) makes it an ordinary key.",
    "null": "remove"
  },
  "\\__spec__": {
    "type": "dict",
    "required": false,
    "spec_chain": "specker.settings",
    "x-default": true,
    "comment": "Settings of the block"
  },
  "__any_item__": {
    "type": "dict",
    "spec_chain": "specker.rule",
    "comment": "The rule of that key. Under the name `__any_item__`, the rule of every key that the spec does not name, or of every item of a list"
  }
}
