{
  "__spec__": { "title": "Database" },
  "host": { "type": "hostname", "required": true, "example": "db.internal", "comment": "Server" },
  "port": { "type": "port", "default": 5432, "comment": "Its port" },
  "name": { "default": "shop", "comment": "Database to use" },
  "user": { "default": "shop", "comment": "Role to log in as" },
  "password": { "type": "str", "required": true, "secret": true, "env": "DB_PASSWORD", "comment": "Its password" },
  "tls": { "default": "prefer", "values": ["off", "prefer", "verify"], "comment": "Whether to encrypt" },
  "timeout": { "use": "common#timeout", "default": "10s", "comment": "Longest time for one query" },
  "poolMin": { "default": 1, "min": 0, "max": { "key": "poolMax" }, "comment": "Connections kept open" },
  "poolMax": { "default": 10, "min": 1, "comment": "Most connections" }
}
