{
  "__spec__": { "title": "Shared rules" },
  "timeout": { "type": "duration", "min": "10ms", "max": "1m", "comment": "How long to wait" }
}
