# What the runs under released/ are recorded from. StoredRunsTest knows what happens here, so only add to it.
#
#   A ------- B --- J --- C
#    `-- V --'       `--- D
format: 1
name: Valley
date: 2026-01-05
timezone: Europe/Copenhagen
dispatch: {hold_connection_s: 120}
stations:
  - {id: A, name: Aby, lat: 55.0, lon: 12.0, platforms: ["1", {id: "2", length_m: 200}], sidings: [yard], depot: true}
  - {id: V, name: Vang, lat: 54.99, lon: 12.03, platforms: ["1"]}
  - {id: B, name: Bølge, lat: 55.0, lon: 12.06, platforms: ["1", "2"]}
  - {id: C, name: Cove, lat: 55.0, lon: 12.12, platforms: ["1"], sidings: [quay]}
  - {id: D, name: Dal, lat: 54.98, lon: 12.11, platforms: ["1"]}
junctions:
  - {id: J, length_m: 50, states: [[[BJ, JC]], [[JC, BJ]], [[BJ, JD]], [[JD, BJ]]]}
lines:
  - {id: AB, from: A, to: B, length_m: 4000, speed_kmh: 80, blocks: 2}
  - {id: AV, from: A, to: V, length_m: 3000, speed_kmh: 80, direction: forward}
  - {id: VB, from: V, to: B, length_m: 3000, speed_kmh: 80}
  - {id: BJ, from: B, to: J, length_m: 2000, speed_kmh: 80}
  - {id: JC, from: J, to: C, length_m: 2000, speed_kmh: 80}
  - {id: JD, from: J, to: D, length_m: 2000, speed_kmh: 60}
trains:
  - id: T1
    length_m: 80
    speed_kmh: 120
    journeys:
      - id: "101"
        calls:
          - {station: A, departure: "08:00"}
          - {station: B, arrival: "08:06", departure: "08:07"}
          - {station: C, arrival: "08:12"}
      - id: "102"
        calls: [{station: C, departure: "08:30"}, {station: B, pass: "08:34"}, {station: A, arrival: "08:38"}]
  - id: T2
    length_m: 40
    speed_kmh: 80
    journeys:
      - {id: "201", calls: [{station: B, departure: "08:12"}, {station: D, arrival: "08:18"}]}
  - id: Freight
    length_m: 150
    speed_kmh: 60
    tonnes: 100
    journeys:
      - {id: "901", calls: [{station: A, departure: "09:00"}, {station: C, arrival: "09:15"}]}
transfers: [{from: B, time_s: 180}]
passengers:
  - {id: P1, from: A, to: D, at: "07:50"}
  - {id: P2, from: C, to: A, at: "08:20"}
  - {id: P3, from: D, to: V, at: "08:00"}
demand: [{from: A, to: C, start: "07:40", end: "07:55", passengers: 2}]
goods: [{id: G1, from: A, to: C, at: "07:00", tonnes: 20}]
assemblies:
  - {id: R1, type: railcar, at: A, km: 1000, limits: [{task: inspection, every_km: 6000}], roster: [{train: T1}]}
faults:
  - {id: shut, kind: line-closure, line: AB, from: "07:30", until: "08:20"}
  - {id: doors, kind: late-departure, journey: "102", station: C, delay_s: 300}
  - {id: slow, kind: speed-restriction, line: JD, speed_kmh: 50, from: "08:00", until: "08:30"}
