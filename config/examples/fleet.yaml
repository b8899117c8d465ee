# yaml-language-server: $schema=../schemas/fleet.schema.json
# The rolling stock of regional.yaml, and its maintenance. Plan a week with
#
#     ./perron maintain config/examples/regional.yaml --fleet config/examples/fleet.yaml \
#         --days 7 -o plan.json --chart plan.html
#
# and see docs/maintenance.md for every key. Costs are whole numbers in any one unit.

# An assembly is never parted. A train's length and seats are the sum of its assemblies'.
types:
  - {id: express, length_m: 100, seats: 210, standing: 50}
  - {id: local, length_m: 110, seats: 220, standing: 200}
  - {id: railcar, length_m: 45, seats: 110, standing: 60}
  - {id: engine, length_m: 20, difficulty: {first: 1}} # easier to take off than the usual 1.5
  - {id: hoppers, length_m: 280}

trains: # from the front
  - {id: IC-*, assemblies: [express, express]}
  - {id: Local-*, assemblies: [local]}
  - {id: Railcar-*, assemblies: [railcar]}
  - {id: Stone*, assemblies: [engine, hoppers]}

workshops:
  - {station: Westhaven, capacity: 2} # assemblies in work at once

maintenance:
  # Too long for a night, so a unit has to hand its duty over.
  - {id: overhaul, types: [express, local], every_km: 60000, importance: 10, duration_min: 720, cost: 3000}
  - {id: inspection, types: [express, local], every_km: 5000, importance: 8, duration_min: 150, cost: 400}
  # The railcars sleep at Kingsmead, where nobody can inspect them.
  - {id: inspection, types: [railcar, engine, hoppers], every_km: 6000, importance: 8, duration_min: 180, cost: 250}
  - id: cleaning
    types: [express, local, railcar]
    every_h: 72
    importance: 3
    duration_min: 45
    cost: 60
    at: [Westhaven, {station: Kingsmead, duration_min: 60, cost: 80}]

repair: {duration_min: 480, cost: 1500} # for an assembly that is broken

exchanges:
  night_from: "22:00"
  night_until: "05:00"
  day_min: 10
  day_cost: 100
  night_min: 20
  night_cost: 30
  at:
    - {station: Slatefell, allowed: false} # one platform, and no room to shunt

empty_rides: {cost: 150, cost_per_km: 5}

readings: readings.csv
