# Flow curves in pure and in simple shear, for a law that is to give both.
protocol:
  - {type: constant, rate: 0.1, strain: 4}

sweep:
  geometry: [pure-unbounded, simple]
  protocol.0.rate: [0.01, 0.02, 0.05, 0.1, 0.2]

output:
  samples: 80
