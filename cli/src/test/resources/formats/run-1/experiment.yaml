format: rheocell-experiment/1
version: "0.1.0"
tissue:
  cells: 200
  initial: voronoi
  file: inputs/7f756c91861b3150/start.json
  boxStrain: 0
  minimize: true
  polydispersity: 0
model:
  kA: 10
  p0: 3
  t1Cutoff: 0.01
friction:
  area: 1
  perimeter: 1
  edge: 1
  substrate: 0.001
activity:
  anisotropicTension: 0
  crawl: 0
noise:
  tension: 0
  correlationTime: 1
geometry: pure
ensemble:
  replicates: 1
  seed: 1
  maxReplicates: 100
  targetSem:
    Q: null
    sigma: null
integrator:
  method: implicit
  accuracy: 4
output:
  samples: 4
  tissues: 0
  decomposition: false
checkpoint:
  seconds: 0
protocol:
  - {type: constant, rate: 0.2, duration: 8}
  - {type: oscillatory, amplitude: 0.05, omega: 1, cycles: 0.25}
  - {type: rest, duration: 1}
sweep:
  protocol.0.rate: [0.01, 0.5, 0.05, 0.1, 0.12, 0.14]
