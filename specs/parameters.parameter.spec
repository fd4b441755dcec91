{
  "__spec__": { "title": "Parameter", "comment": "One parameter. It may also have the schema's additional members." },
  "title": { "type": "str", "required": true, "comment": "Its name for people" },
  "description": { "type": "str", "comment": "What it is for" },
  "notes": { "type": "str", "comment": "Advice on changing it" },
  "type": {
    "type": "str",
    "required": true,
    "example": "float",
    "comment": "`int`, `float`, `bool`, `str`, `date`, or a type that the program registers"
  },
  "number_dims": { "type": "int", "min": 0, "max": 32, "comment": "How deep each value is nested in lists; 0 if left out" },
  "value": {
    "type": "any",
    "required": true,
    "example": [{ "year": 2025, "value": 0.1 }],
    "comment": "A list of value objects, each with `value` and any of the labels; or one bare value"
  },
  "validators": { "type": "dict", "spec_chain": "parameters.validators", "comment": "What an adjustment must keep to" },
  "indexed": { "type": "bool", "comment": "Values that carry forward grow by the program's `rates`" }
}
