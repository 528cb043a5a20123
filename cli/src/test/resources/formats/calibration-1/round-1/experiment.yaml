format: rheocell-experiment/1
version: "0.3.0"
tissue:
  cells: 16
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
  tension: 0
  correlationTime: 1
turnover:
  rate: 0
  axis: long
  time: 1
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
  accuracy: 1
output:
  samples: 100
  tissues: 0
  decomposition: false
  events: false
  frames: 0
checkpoint:
  seconds: 10
forces: {}
protocol:
  - {type: table, file: inputs/d32f128d3318891d/q.csv, samples: 2}
sweep:
  - {activity.anisotropicTension: 0, ensemble.seed: 100000}
  - {activity.anisotropicTension: 0.5, ensemble.seed: 100001}
  - {activity.anisotropicTension: -0.5, ensemble.seed: 100002}
  - {activity.anisotropicTension: -0.25, ensemble.seed: 100003}
  - {activity.anisotropicTension: 0.75, ensemble.seed: 100004}
  - {activity.anisotropicTension: 0.25, ensemble.seed: 100005}
  - {activity.anisotropicTension: -0.75, ensemble.seed: 100006}
  - {activity.anisotropicTension: -0.625, ensemble.seed: 100007}
  - {activity.anisotropicTension: 0.375, ensemble.seed: 100008}
  - {activity.anisotropicTension: 0.875, ensemble.seed: 100009}
  - {activity.anisotropicTension: -0.125, ensemble.seed: 100010}
  - {activity.anisotropicTension: -0.375, ensemble.seed: 100011}
  - {activity.anisotropicTension: 0.625, ensemble.seed: 100012}
  - {activity.anisotropicTension: 0.125, ensemble.seed: 100013}
  - {activity.anisotropicTension: -0.875, ensemble.seed: 100014}
  - {activity.anisotropicTension: -0.8125, ensemble.seed: 100015}
  - {activity.anisotropicTension: 0.1875, ensemble.seed: 100016}
  - {activity.anisotropicTension: 0.6875, ensemble.seed: 100017}
  - {activity.anisotropicTension: -0.3125, ensemble.seed: 100018}
  - {activity.anisotropicTension: -0.0625, ensemble.seed: 100019}
  - {activity.anisotropicTension: 0.9375, ensemble.seed: 100020}
  - {activity.anisotropicTension: 0.4375, ensemble.seed: 100021}
  - {activity.anisotropicTension: -0.5625, ensemble.seed: 100022}
  - {activity.anisotropicTension: -0.6875, ensemble.seed: 100023}
  - {activity.anisotropicTension: 0.3125, ensemble.seed: 100024}
  - {activity.anisotropicTension: 0.8125, ensemble.seed: 100025}
  - {activity.anisotropicTension: -0.1875, ensemble.seed: 100026}
  - {activity.anisotropicTension: -0.4375, ensemble.seed: 100027}
  - {activity.anisotropicTension: 0.5625, ensemble.seed: 100028}
  - {activity.anisotropicTension: 0.0625, ensemble.seed: 100029}
  - {activity.anisotropicTension: -0.9375, ensemble.seed: 100030}
  - {activity.anisotropicTension: -0.90625, ensemble.seed: 100031}
  - {activity.anisotropicTension: 0.09375, ensemble.seed: 100032}
  - {activity.anisotropicTension: 0.59375, ensemble.seed: 100033}
  - {activity.anisotropicTension: -0.40625, ensemble.seed: 100034}
  - {activity.anisotropicTension: -0.15625, ensemble.seed: 100035}
  - {activity.anisotropicTension: 0.84375, ensemble.seed: 100036}
  - {activity.anisotropicTension: 0.34375, ensemble.seed: 100037}
  - {activity.anisotropicTension: -0.65625, ensemble.seed: 100038}
  - {activity.anisotropicTension: -0.53125, ensemble.seed: 100039}
  - {activity.anisotropicTension: 0.46875, ensemble.seed: 100040}
  - {activity.anisotropicTension: 0.96875, ensemble.seed: 100041}
  - {activity.anisotropicTension: -0.03125, ensemble.seed: 100042}
  - {activity.anisotropicTension: -0.28125, ensemble.seed: 100043}
  - {activity.anisotropicTension: 0.71875, ensemble.seed: 100044}
  - {activity.anisotropicTension: 0.21875, ensemble.seed: 100045}
  - {activity.anisotropicTension: -0.78125, ensemble.seed: 100046}
  - {activity.anisotropicTension: -0.84375, ensemble.seed: 100047}
  - {activity.anisotropicTension: 0.15625, ensemble.seed: 100048}
  - {activity.anisotropicTension: 0.65625, ensemble.seed: 100049}
  - {activity.anisotropicTension: -0.34375, ensemble.seed: 100050}
  - {activity.anisotropicTension: -0.09375, ensemble.seed: 100051}
  - {activity.anisotropicTension: 0.90625, ensemble.seed: 100052}
  - {activity.anisotropicTension: 0.40625, ensemble.seed: 100053}
  - {activity.anisotropicTension: -0.59375, ensemble.seed: 100054}
  - {activity.anisotropicTension: -0.71875, ensemble.seed: 100055}
  - {activity.anisotropicTension: 0.28125, ensemble.seed: 100056}
  - {activity.anisotropicTension: 0.78125, ensemble.seed: 100057}
  - {activity.anisotropicTension: -0.21875, ensemble.seed: 100058}
  - {activity.anisotropicTension: -0.46875, ensemble.seed: 100059}
  - {activity.anisotropicTension: 0.53125, ensemble.seed: 100060}
  - {activity.anisotropicTension: 0.03125, ensemble.seed: 100061}
  - {activity.anisotropicTension: -0.96875, ensemble.seed: 100062}
  - {activity.anisotropicTension: -0.953125, ensemble.seed: 100063}
