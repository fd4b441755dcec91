{
  "__spec__": { "title": "Early schema", "comment": "The separate schema file of the early format of ParamTools." },
  "schema_name": { "type": "str", "comment": "A name for people" },
  "dims": { "use": "parameters.schema#labels" },
  "optional": { "use": "parameters.schema#additional_members" },
  "optional_params": { "use": "parameters.schema#additional_members", "conflicts": ["optional"], "comment": "Another name for `optional`" }
}
