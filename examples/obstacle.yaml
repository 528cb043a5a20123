# A body force drives the tissue past an obstacle, in a channel whose walls have no friction.
geometry: channel
tissue: {cells: 200, boxStrain: 0.2}
walls: {friction: 0}
obstacles: [{x: 0, y: 0, radius: 1.5}]
protocol:
  - {type: rest, duration: 100}
sweep: {bodyForce.x: [0.06, 0.09, 0.12, 0.15, 0.2, 0.25]}
ensemble: {replicates: 5}
