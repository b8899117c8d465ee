# A ---- B ---- C from west to east, with markup wherever a user can write.
format: 1
name: "</title><i>Coast</i> & Fells"
stations:
  - {id: A, name: Aby, lat: 54.5, lon: -3.5, platforms: [1]}
  - {id: B, name: "</script><img src=x onerror=alert(1)>", lat: 54.5, lon: -3.45, platforms: [1]}
  - {id: "<b>C/#?", name: Cove, lat: 54.5, lon: -3.4, platforms: [1]}
lines:
  - {id: AB, from: A, to: B, length_m: 4000, speed_kmh: 40}
  - {id: BC, from: B, to: "<b>C/#?", length_m: 4000, speed_kmh: 40}
trains:
  - id: "<u>T1"
    length_m: 50
    speed_kmh: 40
    seats: 50
    journeys:
      - id: "101"
        calls:
          - {station: A, departure: "08:00"}
          - {station: B, arrival: "08:10", departure: "08:11"}
          - {station: "<b>C/#?", arrival: "08:21"}
passengers:
  - {id: Ada, from: A, to: B, at: "07:55"}
