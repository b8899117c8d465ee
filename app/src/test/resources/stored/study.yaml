name: Valley in winter
input: valley.yaml
replications: 3
faults:
  - {kind: signal-failure, per_day: 2, duration_min: {distribution: lognormal, median: 10, p95: 30}}
delays: [{kind: dwell, probability: 0.5, delay_s: {distribution: exponential, mean: 60}}]
variants: [{id: today}, {id: moving, policy: moving-block}]
sweep: {close: lines, from: "08:00", until: "08:20"}
