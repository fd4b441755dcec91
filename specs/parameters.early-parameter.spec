{
  "__spec__": {
    "title": "Early parameter",
    "comment": "One parameter of a file whose schema is separate.",
    "extends": "parameters.parameter"
  },
  "out_of_range_minmsg": { "type": "str", "comment": "The hint for a value below `min`" },
  "out_of_range_maxmsg": { "type": "str", "comment": "The hint for a value above `max`" },
  "out_of_range_action": {
    "type": "str",
    "values": ["stop", "warn"],
    "comment": "With `warn`, a value that fails a validator is applied, with a warning"
  }
}
