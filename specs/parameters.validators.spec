{
  "__spec__": { "title": "Validators", "comment": "What a value, or each element of a list, must keep to. All of them apply." },
  "range": { "type": "dict", "spec_chain": "parameters.range", "comment": "Bounds of a number or a date" },
  "date_range": { "type": "dict", "spec_chain": "parameters.range", "comment": "The same as `range`" },
  "choice": {
    "type": "dict",
    "comment": "A list of allowed values",
    "keys": {
      "choices": {
        "type": "list",
        "required": true,
        "min_length": 1,
        "items": { "type": ["str", "float", "bool"] },
        "comment": "The allowed values"
      },
      "level": { "use": "parameters.range#level" }
    }
  },
  "when": {
    "type": "dict",
    "comment": "Validators that depend on another parameter",
    "keys": {
      "param": { "type": "str", "required": true, "comment": "The parameter that decides" },
      "is": {
        "required": true,
        "comment": "The value that it must equal, or one comparison",
        "any_of": [
          { "type": ["str", "float", "bool"] },
          {
            "type": "dict",
            "min_length": 1,
            "max_length": 1,
            "keys": {
              "equal_to": { "type": ["str", "float", "bool"], "nullable": false, "comment": "Holds for this value" },
              "less_than": { "type": ["float", "date"], "nullable": false, "comment": "Holds below this value" },
              "greater_than": { "type": ["float", "date"], "nullable": false, "comment": "Holds above this value" }
            }
          }
        ]
      },
      "then": { "type": "dict", "spec_chain": "parameters.validators", "comment": "These apply where the condition holds" },
      "otherwise": { "type": "dict", "spec_chain": "parameters.validators", "comment": "These apply where it does not" }
    }
  }
}
