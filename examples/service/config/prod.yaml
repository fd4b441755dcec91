stage: production
alertEmail: oncall@example.com
http:
  host: 0.0.0.0
  workers: 16
  trustProxy: true
  corsOrigins: [https://shop.example.com]
database:
  host: db.internal
  tls: verify
  timeout: 30s
  poolMax: 40
cache:
  url: redis://${CACHE_HOST:-cache.internal}:6379
