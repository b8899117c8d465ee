# yaml-language-server: $schema=../schemas/assumptions.schema.json
# What Perron assumes when it lays track for a feed: ./perron run feed.zip --assumptions config/examples/assumptions.yaml
# Every key is optional. Those at the top hold for all kinds of railway.
dwell_s: 30

rail:
  headway_s: 150
  max_block_m: 2500
  crossover_every: 3
  stock: regional-emu

metro:
  headway_s: 100
  stock: {based_on: metro, length_m: 90}

priorities: {express: 2, long_distance: 3, high_speed: 3}

# A route is named by its id, short name or long name:
# routes:
#   - {route: IC 5, stock: intercity, dwell_s: 60, priority: 4}
