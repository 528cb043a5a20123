# Periodic runs of the material of explant.yaml, to which the mean-field models are fitted.
# Run them as they are, and again with each activity.

geometry: pure-unbounded

tissue:
  area: free

friction:
  substrate: 1e-5

protocol:
  - {type: constant, rate: 0.1, strain: 3, samples: 150}
  - {type: rest, duration: 80, samples: 20}

ensemble:
  replicates: 6

sweep:
  protocol.0.rate: [0.03, 0.1, 0.3]
