name: shop
version: "2.20"
database:
  host: localhost
upstreams:
  - name: payments
    url: https://payments.example.com
features:
  giftCards: false
