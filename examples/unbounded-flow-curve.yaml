# The flow curve from long runs: Kraynik-Reinelt boundaries keep the box compact.
# Replicates are added until each point's steady stress is precise to 0.02.

geometry: pure-unbounded

protocol:
  - {type: constant, rate: 0.1, strain: 5}

ensemble:
  replicates: 4
  targetSem: {sigma: 0.02}
  maxReplicates: 16

sweep:
  protocol.0.rate: [0.01, 0.03, 0.1, 0.2]
