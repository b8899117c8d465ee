# A made-up two-car diesel unit, in railtoolkit's rolling-stock format.
schema: https://railtoolkit.org/schema/rolling-stock.json
schema_version: "2022.05"
trains:
  - {id: railcar, name: Railcar, formation: [unit]}
vehicles:
  - id: unit
    name: Two-car unit
    vehicle_type: multiple unit
    length: 44            # m
    mass: 72              # t, empty
    load_limit: 16
    mass_traction: 44
    speed_limit: 120      # km/h
    a_braking: -0.6
    rotation_mass: 1.07
    base_resistance: 2.8  # per mille of weight
    rolling_resistance: 1.5
    air_resistance: 3.6
    tractive_effort: [[0, 90000], [20, 90000], [30, 62000], [45, 42000], [60, 32000], [90, 21000], [120, 16000]]  # km/h, N
