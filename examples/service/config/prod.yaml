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
  poolMax: 40
cache:
  url: redis://cache.internal:6379
