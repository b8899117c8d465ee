# Every key of the format.        A ---- J ---- B
format: 1                       #         \
name: Two branches              #          `--- C
date: 2026-01-05
timezone: Europe/Copenhagen
policy: moving-block
dispatch: {cancel_after_s: 1800, short_turn_after_s: 900, hold_connection_s: 120}
stations:
  - id: A
    name: Åby
    lat: 55.5
    lon: 12.25
    length_m: 200
    platforms: ["1", {id: "2", length_m: 90, lines: [AJ]}]
    sidings: [s1]
    depot: true
  - {id: B, name: Bro, platforms: [{id: 1, length_m: 150}]}
  - {id: C, platforms: [007], sidings: [yard]}
junctions:
  - id: J
    length_m: 50
    states:
      - [[AJ, JB]]
      - [[JB, AJ]]
      - [[AJ, JC]]
lines:
  - {id: AJ, from: A, to: J, length_m: 5000, speed_kmh: 100, blocks: 2}
  - {id: JB, from: J, to: B, length_m: 3000, speed_kmh: 80.5, direction: both}
  - {id: JC, from: J, to: C, length_m: 4000, speed_kmh: 80, direction: forward}
trains:
  - id: T1
    company: NO
    priority: 2
    length_m: 80
    speed_kmh: 120
    acceleration: 1.1
    braking: 0.9
    dwell_s: 30
    turnaround_s: 120
    seats: 100
    standing: 50
    journeys:
      - id: 101
        route: [A, AJ, J, JB, B]
        calls:
          - {station: A, departure: 08:00, platform: 2, set_down: false}
          - {station: B, arrival: 08:09, pick_up: false}
      - id: 102
        calls:
          - {station: B, departure: 08:20}
          - {station: A, arrival: 08:29, departure: 08:33:30}
          - {station: C, arrival: 08:45}
  - id: F1
    length_m: 400
    speed_kmh: 80
    tonnes: 900
    journeys:
      - {id: 101, day: 2, calls: [{station: A, departure: 31:00}, {station: C, arrival: 31:20}]}
transfers:
  - {from: B, to: C, time_s: 600}
passengers:
  - {id: P1, from: A, to: B, at: 7:50}
demand:
  - {from: Åby, to: bro, start: 07:00, end: 08:00, passengers: 40}
  - {passengers: 10}
goods:
  - {id: G1, from: A, to: C, at: 07:00, tonnes: 20}
faults:
  - {id: X1, kind: line-closure, line: AJ, from: 08:05, until: 08:30}
  - {id: X2, kind: speed-restriction, between: [Åby, B], speed_kmh: 40, from: 09:00}
  - {id: X3, kind: signal-failure, line: [JB, JC], from: 09:10}
  - {id: X4, kind: junction-stuck, junction: J, from: 09:20}
  - {id: X5, kind: platform-closure, station: C, platform: 007, from: 09:30}
  - {id: X6, kind: train-breakdown, train: T1, from: 09:40}
  - {id: X7, kind: late-departure, journey: 102, station: Bro, delay_s: 60}
  - {id: X8, kind: crowd, station: A, destination: C, passengers: 5, from: 07:00, until: 07:30}
  - {id: X9, kind: signal-overrun, train: F1, from: 09:50}
