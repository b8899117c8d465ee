# A made-up climb, in railtoolkit's running-path format.
schema: https://railtoolkit.org/schema/running-path.json
schema_version: "2022.05"
paths:
  - id: valley
    name: Valley line
    characteristic_sections:  # m, km/h, per mille
      - [0, 60, 0]
      - [600, 120, 4]
      - [4200, 80, 18]
      - [7500, 100, -6]
      - [12000, 100, 0]
    points_of_interest:
      - [4200, viaduct, front]
      - [7500, summit, rear]
