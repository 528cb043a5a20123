tissue: {cells: 30}
ensemble: {replicates: 2}
geometry: simple
protocol:
  - {type: quasistatic, strain: 0.6, step: 0.02, samples: 3}
