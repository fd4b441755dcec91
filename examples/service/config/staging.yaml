stage: staging
database:
  host: db.staging.internal
log:
  level: debug
features:
  giftCards: true
