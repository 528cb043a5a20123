# Creep under a held stress, then recovery. Below the yield stress the strain
# comes to rest; above it the tissue flows.

geometry: pure-unbounded

protocol:
  - {type: stress, stress: 1, duration: 60}
  - {type: stress, stress: 0, duration: 10, samples: 20}

ensemble:
  replicates: 4

sweep:
  protocol.0.stress: [0.6, 0.9, 1.1, 1.4]
