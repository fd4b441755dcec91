{
  "__spec__": { "self": { "check": "grid" } },
  "rows": { "type": "int", "required": true, "min": 1, "max": 100 },
  "cols": { "type": "int", "required": true, "min": 1, "max": 100 },
  "cells": {
    "type": "dict",
    "required": true,
    "key_format": "^\\d+,\\d+$",
    "items": {
      "keys": {
        "meta": { "type": "dict", "required": true },
        "walls": { "type": "list", "required": true, "items": { "type": "bool" }, "min_length": 4, "max_length": 4 }
      }
    }
  }
}
