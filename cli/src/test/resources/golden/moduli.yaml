tissue: {cells: 30}
sweep: {geometry: [pure, biaxial]}
ensemble: {replicates: 2, seed: 3}
