# yaml-language-server: $schema=../schemas/fleet.schema.json
# A fleet for any GTFS feed: one assembly a train, and as many of them as the timetable needs.
#
#     ./perron maintain feed.zip --fleet config/examples/feed-fleet.yaml --days 7 -o plan.json

workshops: {busiest: 20, capacity: 3} # the stations where most trains end their day
maintenance:
  - {id: inspection, every_km: 8000, duration_min: 120, cost: 400}
  - {id: cleaning, every_h: 240, duration_min: 45, cost: 60}
