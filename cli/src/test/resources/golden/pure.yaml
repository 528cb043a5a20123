tissue: {cells: 30, boxStrain: -0.3, polydispersity: 0.1}
protocol: [{type: constant, rate: 0.2, strain: 0.6}, {type: rest, duration: 2, firstSample: 0.1}]
sweep: {activity.anisotropicTension: [0, 0.3]}
ensemble: {replicates: 2, seed: 3}
output: {samples: 3, decomposition: true}
