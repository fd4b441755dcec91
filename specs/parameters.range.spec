{
  "__spec__": {
    "title": "Range",
    "comment": "Inclusive bounds. Each is a value, a list to compare position by position, the name of another parameter, or `default` for the parameter's own value before the adjustment."
  },
  "min": { "type": ["float", "str", "bool", "list"], "comment": "The lowest value" },
  "max": { "type": ["float", "str", "bool", "list"], "comment": "The highest value" },
  "step": {
    "type": ["float", "dict"],
    "exclusive_min": 0,
    "comment": "The distance between the values of a label, in days for a date; 1 if left out. A parameter is not held to it",
    "keys": {
      "days": { "type": "int", "min": 0, "comment": "Days between two dates" },
      "weeks": { "type": "int", "min": 0, "comment": "Weeks between two dates" }
    }
  },
  "level": { "type": "str", "values": ["error", "warn"], "comment": "With `warn`, a value that fails is applied, with a warning" }
}
