geometry: uniaxial
tissue: {cells: 40}
protocol:
  - {type: constant, rate: 0.1, strain: 0.1, cut: {x: 2, y: 2}}
  - {type: rest, duration: 6, ablate: {radius: 0.7}, set: {model.woundTension: 2}}
ensemble: {replicates: 2, seed: 3}
output: {samples: 3}
