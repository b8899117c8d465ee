# What bench/speed runs a thousand times: a metro's ordinary day. It puts the imported day beside this file.
name: A metro's ordinary day
input: day.json
replications: 1000
faults:
  - {kind: signal-failure, per_day: 1, duration_min: {distribution: lognormal, median: 15, p95: 45}}
  - {kind: train-breakdown, per_day: 2, duration_min: {distribution: lognormal, median: 6, p95: 20}}
  - {kind: line-closure, per_day: 0.2, duration_min: {distribution: lognormal, median: 20, p95: 60}}
delays:
  - {kind: departure, probability: 0.1, delay_s: {distribution: exponential, mean: 60}}
  - {kind: dwell, probability: 0.05, delay_s: {distribution: exponential, mean: 20}}
