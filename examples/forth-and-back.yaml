# Three tissues to draw movies of. Each is sheared to a strain of 1.5 and back, at the rate 0.3, 0.075 or 0.025.

tissue: {cells: 600, boxStrain: -0.75}

protocol:
  - {type: table, file: reversals.csv}

sweep:
  protocol.0.timeScale: [1, 4, 12]

ensemble: {replicates: 1}
output: {samples: 50, tissues: 49}
