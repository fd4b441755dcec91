version: 2.20
http:
  threads: 8
  trustProxy: yes
database:
  timout: 30s
  poolMin: 20
  password: 8675309
