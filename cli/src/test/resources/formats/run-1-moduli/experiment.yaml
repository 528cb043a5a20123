format: rheocell-experiment/1
version: "0.1.0"
tissue:
  cells: 24
  initial: voronoi
  file: null
  boxStrain: 0
  minimize: true
  polydispersity: 0.2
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
geometry: pure-unbounded
ensemble:
  replicates: 1
  seed: 1
  maxReplicates: 2
  targetSem:
    Q: 0.001
    sigma: null
integrator:
  method: implicit
  accuracy: 4
output:
  samples: 3
  tissues: 0
  decomposition: true
checkpoint:
  seconds: 0
protocol: []
sweep: {}
