format: rheocell-experiment/1
version: "0.3.0"
tissue:
  cells: 200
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
  p0: 3.8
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
  tension: 0
  correlationTime: 1
turnover:
  rate: 0
  axis: long
  time: 1
geometry: explant
ensemble:
  replicates: 1
  seed: 10
  maxReplicates: 100
  targetSem:
    Q: null
    sigma: null
integrator:
  method: implicit
  accuracy: 1
output:
  samples: 2
  tissues: 0
  decomposition: false
  events: false
  frames: 0
checkpoint:
  seconds: 0
forces: {}
protocol:
  - {type: rest, duration: 0.5}
sweep: {}
