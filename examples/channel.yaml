# A body force drives a plug of cells through a channel. The report draws its profile.
geometry: channel
tissue: {cells: 400, boxStrain: -0.15}
bodyForce: {x: 0.09}
protocol:
  - {type: rest, duration: 150}
ensemble: {replicates: 10}
output: {samples: 30, tissues: 9}
