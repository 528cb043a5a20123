geometry: channel
tissue: {cells: 40}
walls: {friction: 3}
obstacles: [{x: 0.5, radius: 0.8}]
bodyForce: {x: 0.1}
protocol:
  - {type: constant, rate: 0.2, strain: 0.4}
  - {type: stress, stress: 0.3, duration: 1}
ensemble: {replicates: 2}
output: {samples: 2}
