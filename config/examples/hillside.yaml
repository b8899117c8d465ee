# yaml-language-server: $schema=../schemas/scenario.schema.json
#
# Double track from a terminus up to a hill town, with a crossover half way.
#
#   Harbour                       Mill                      Hilltop
#   1 ===a---+------> up-1 -------a--+------> up-2 ------a---+=== 1
#            x                       x                       x
#   2 ===b---+------ down-1 <-----b--+------ down-2 <----b---+=== 2
#
# The lower down line is closed from 08:20, so trains to Harbour cross over at Mill and run on the wrong line.
format: 1
name: Hillside
date: 2026-01-05
timezone: Europe/Oslo
signalling: {setup_s: 6, release_s: 3, overlap_m: 100}
stations:
  - id: HAR
    name: Harbour
    lat: 60.4000
    lon: 5.3000
    platforms: [{id: "1", length_m: 160}, {id: "2", length_m: 160}]
    shunt_s: 150
    throat:
      - {line: up-1, platform: "1", sections: [a]}
      - {line: up-1, platform: "2", sections: [b, x, a], speed_kmh: 40}
      - {line: down-1, platform: "1", sections: [b, x, a], speed_kmh: 40}
      - {line: down-1, platform: "2", sections: [b]}
  - id: TOP
    name: Hilltop
    lat: 60.4300
    lon: 5.4200
    platforms: [{id: "1", length_m: 160}, {id: "2", length_m: 160}]
    setup_s: 12
    throat:
      - {line: up-2, platform: "1", sections: [a], length_m: 60}
      - {line: up-2, platform: "2", sections: [a, x, b], speed_kmh: 40}
      - {line: down-2, platform: "1", sections: [a, x, b], speed_kmh: 40}
      - {line: down-2, platform: "2", sections: [b], length_m: 60}
junctions:
  - {id: Mill, lat: 60.4050, lon: 5.3650, length_m: 90, crossover: [[up-1, up-2], [down-1, down-2]], turnout_kmh: 50}
lines:
  - id: up-1
    from: HAR
    to: Mill
    length_m: 4000
    speed_kmh: 100
    direction: normally-forward
    wrong_line_kmh: 60
    signals: [600, 1600, 2900]
    speeds: [[0, 60], [600, 100]]
    shape: [[60.4000, 5.3000], [60.3965, 5.3150], [60.3955, 5.3320], [60.3985, 5.3500], [60.4050, 5.3650]]
  - id: down-1
    from: Mill
    to: HAR
    length_m: 4000
    speed_kmh: 100
    direction: normally-forward
    wrong_line_kmh: 60
    signals: [1100, 2400, 3400]
    speeds: [[3400, 60]]
    shape: [[60.4050, 5.3650], [60.3985, 5.3500], [60.3955, 5.3320], [60.3965, 5.3150], [60.4000, 5.3000]]
  - id: up-2
    from: Mill
    to: TOP
    length_m: 4600
    speed_kmh: 80
    direction: normally-forward
    wrong_line_kmh: 60
    signals: [1500, 3200]
    gradients: [[300, 12], [1800, 22], [4200, 0]]
    shape: [[60.4050, 5.3650], [60.4140, 5.3700], [60.4230, 5.3800], [60.4285, 5.3980], [60.4300, 5.4200]]
  - id: down-2
    from: TOP
    to: Mill
    length_m: 4600
    speed_kmh: 80
    direction: normally-forward
    wrong_line_kmh: 60
    signals: [1400, 3100]
    gradients: [[400, -22], [2800, -12], [4300, 0]]
    shape: [[60.4300, 5.4200], [60.4285, 5.3980], [60.4230, 5.3800], [60.4140, 5.3700], [60.4050, 5.3650]]
trains:
  - id: Local
    company: Hillside Rail
    length_m: 110
    speed_kmh: 120
    repeat: {every_min: 20, until: "09:00"}
    journeys:
      - {id: up, calls: [{station: HAR, departure: "07:00"}, {station: TOP, arrival: "07:09"}]}
      - {id: down, calls: [{station: TOP, departure: "07:23"}, {station: HAR, arrival: "07:32"}]}
  - id: Tourist
    company: Scenic Trips
    length_m: 140
    speed_kmh: 70
    journeys:
      - {id: tour, calls: [{station: TOP, departure: "08:16"}, {station: HAR, arrival: "08:27"}]}
faults:
  - {id: works, kind: line-closure, line: down-1, from: "08:20", until: "09:00"}
