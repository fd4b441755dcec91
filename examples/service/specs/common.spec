{
  "__spec__": { "title": "Shared rules" },
  "duration": { "type": "str", "format": "^\\d+(ms|s|m|h)$", "hint": "write a number and a unit, such as 30s", "comment": "A length of time" }
}
