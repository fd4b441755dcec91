{
  "__spec__": { "title": "Database" },
  "host": { "type": "hostname", "required": true, "example": "db.internal", "comment": "Server" },
  "port": { "type": "port", "default": 5432, "comment": "Its port" },
  "name": { "type": "str", "default": "shop", "comment": "Database to use" },
  "user": { "type": "str", "default": "shop", "comment": "Role to log in as" },
  "password": { "type": "str", "required": true, "secret": true, "env": "DB_PASSWORD", "comment": "Its password" },
  "tls": { "type": "str", "default": "prefer", "values": ["off", "prefer", "verify"], "comment": "Whether to encrypt" },
  "timeout": { "use": "common#timeout", "default": "10s", "comment": "Longest time for one query" },
  "poolMin": { "type": "int", "default": 1, "min": 0, "max": { "key": "poolMax" }, "comment": "Connections kept open" },
  "poolMax": { "type": "int", "default": 10, "min": 1, "comment": "Most connections" }
}
