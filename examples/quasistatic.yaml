# Ever slower shear, down to the quasistatic limit, which a swept rate of 0 stands for.
geometry: pure-unbounded
tissue: {cells: 200}
protocol:
  - {type: constant, rate: 0.1, strain: 3}
ensemble: {replicates: 10}
output: {samples: 60}
sweep:
  protocol.0.rate: [0, 0.001, 0.01, 0.03, 0.1]
