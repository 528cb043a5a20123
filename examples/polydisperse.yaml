# Long shear orders equal cells, which raises psi6 in replicates.csv.
# A spread of preferred areas suppresses that.

geometry: pure-unbounded

protocol:
  - {type: constant, rate: 0.1, strain: 5}

ensemble:
  replicates: 4

sweep:
  tissue.polydispersity: [0, 0.3]
