{
  "__spec__": {
    "title": "Shop service",
    "layers": ["config/base.yaml", "config/${STAGE:-staging}.yaml", ".env?"],
    "expand": true,
    "empty": "absent",
    "env_prefix": "SHOP_"
  },
  "name": { "type": "str", "required": true, "format": "^[a-z][a-z0-9-]*$", "example": "shop", "comment": "Name in logs and metrics" },
  "version": { "type": "str", "required": true, "example": "2.20", "comment": "API version that clients see" },
  "stage": { "default": "development", "values": ["development", "staging", "production"], "comment": "Where it runs" },
  "http": { "type": "dict", "default": {}, "spec_chain": "http", "comment": "The listener" },
  "database": { "type": "dict", "required": true, "spec_chain": "database", "comment": "Primary database" },
  "cache": {
    "default": false,
    "comment": "Cache of rendered pages",
    "any_of": [
      { "values": [false], "comment": "No cache" },
      {
        "keys": {
          "url": { "type": "url", "required": true, "comment": "Redis server" },
          "ttl": { "type": "duration", "default": "5m", "comment": "How long a page stays" }
        }
      }
    ]
  },
  "log": {
    "comment": "Logging",
    "keys": {
      "level": { "default": "info", "values": ["debug", "info", "warn", "error"], "env": "LOG_LEVEL", "comment": "Least level that is written" },
      "json": { "default": true, "comment": "One JSON object a line" },
      "sampleRate": { "type": "float", "default": 1, "exclusive_min": 0, "max": 1, "comment": "Share of requests that are logged" }
    }
  },
  "upstreams": {
    "type": "list",
    "default": [],
    "unique": "name",
    "comment": "Services that it calls",
    "keys": {
      "name": { "type": "str", "required": true, "comment": "Name in traces" },
      "url": { "type": "url", "required": true, "comment": "Base address" },
      "timeout": { "use": "common#timeout", "default": "2s", "comment": "Longest wait for an answer" },
      "retries": { "default": 2, "min": 0, "max": 10, "comment": "Further tries after a failure" }
    }
  },
  "features": { "type": "dict", "default": {}, "items": { "type": "bool" }, "key_format": "^[a-z][a-zA-Z]*$", "comment": "Feature switches" },
  "alertEmail": { "type": "email", "required_if": { "stage": "production" }, "comment": "Who is told of failures" },
  "sessionKey": { "type": "str", "required": true, "secret": true, "min_length": 32, "env": "SESSION_KEY", "comment": "Signs session cookies" }
}
