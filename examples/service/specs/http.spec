{
  "__spec__": { "title": "HTTP" },
  "host": { "type": ["ip", "hostname"], "default": "127.0.0.1", "comment": "Address to listen on" },
  "port": { "type": "port", "default": 8080, "env": "PORT", "comment": "Port to listen on" },
  "workers": { "default": 2, "min": 1, "max": 64, "renamed_from": ["threads"], "comment": "Processes that answer requests" },
  "maxBody": { "type": "bytes", "default": "1MiB", "min": "1KiB", "comment": "Largest request body" },
  "corsOrigins": { "type": "list", "default": [], "unique": true, "items": { "type": "url" }, "comment": "Sites that may call the API" },
  "trustProxy": { "default": false, "comment": "Believe `X-Forwarded-For`" }
}
