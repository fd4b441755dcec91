{
  "__spec__": {
    "title": "Parameter file",
    "comment": "The defaults of labelled parameters, in the format of ParamTools. Comments are allowed."
  },
  "schema": { "type": "dict", "spec_chain": "parameters.schema", "comment": "What the parameters have in common" },
  "__any_item__": { "type": "dict", "spec_chain": "parameters.parameter", "comment": "The parameter of that name" }
}
