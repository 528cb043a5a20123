format: rheocell-experiment/1
version: "0.3.0"
tissue:
  cells: 36
  initial: voronoi
  file: null
  xColumn: null
  yColumn: null
  frame: null
  redraw: false
  from: null
  fromPoint: null
  boxStrain: 0
  area: null
  minimize: true
  polydispersity: 0
  types: []
model:
  kA: 10
  p0: 3
  boundaryTension: 0
  rimTension: 0
  woundTension: 0
  t1Cutoff: 0.01
  t2Area: 0
friction:
  area: 1
  perimeter: 1
  edge: 1
  substrate: 0.001
activity:
  anisotropicTension: 0
  crawl: 0
  propulsion: 0
  rotationalDiffusion: 1
noise:
  tension: 0.2
  correlationTime: 1
turnover:
  rate: 0.02
  axis: long
  time: 1
geometry: simple
ensemble:
  replicates: 1
  seed: 1
  maxReplicates: 100
  targetSem:
    Q: null
    sigma: null
integrator:
  method: implicit
  accuracy: 1
output:
  samples: 12
  tissues: 0
  decomposition: true
  events: true
  frames: 4
checkpoint:
  seconds: 0
forces: {}
protocol:
  - {type: constant, rate: 0.1, strain: 3}
sweep: {}
