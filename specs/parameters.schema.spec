{
  "__spec__": { "title": "Schema", "comment": "The labels and additional members of a parameter file." },
  "labels": {
    "type": "dict",
    "comment": "What values may vary by, such as `year`. The order is that of the axes of `toArray`",
    "items": {
      "type": "dict",
      "keys": {
        "type": { "use": "parameters.parameter#type" },
        "number_dims": { "type": "int", "values": [0], "comment": "A label is never a list" },
        "validators": {
          "type": "dict",
          "comment": "The values that the label can take",
          "keys": {
            "range": { "use": "parameters.validators#range" },
            "date_range": { "use": "parameters.validators#date_range" },
            "choice": { "use": "parameters.validators#choice" }
          }
        }
      }
    }
  },
  "additional_members": {
    "type": "dict",
    "comment": "Further keys that a parameter may have, such as `section_1`",
    "items": {
      "type": "dict",
      "keys": {
        "type": { "type": "str", "required": true, "comment": "As for a parameter. A type that is not known passes unchecked" },
        "number_dims": { "use": "parameters.parameter#number_dims" }
      }
    }
  },
  "operators": {
    "type": "dict",
    "comment": "How values are filled in",
    "keys": {
      "label_to_extend": { "type": "str", "example": "year", "comment": "The label along which values carry forward" },
      "uses_extend_func": { "type": "bool", "comment": "The program is expected to give `rates`" },
      "array_first": { "type": "bool", "comment": "Has no effect: `toArray` is always there" }
    }
  }
}
