{
  "__spec__": { "title": "Scheduled job" },
  "name": { "type": "str", "required": true, "format": "^[a-z][a-z0-9-]*$", "example": "rotate-logs", "comment": "Name of the job in logs" },
  "time": { "type": "dict", "required": true, "comment": "When the job runs" },
  "environment": { "type": "dict", "default": {}, "items": { "type": "str" }, "comment": "Variables that the job gets" }
}
