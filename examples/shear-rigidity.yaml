# A fluid tissue bears no stress until a strain has used up its cells' slack.
geometry: simple
tissue: {cells: 100}
model: {p0: 4}
protocol:
  - {type: quasistatic, strain: 0.6, step: 0.005}
ensemble: {replicates: 6}
output: {samples: 30}
sweep:
  model.p0: [3.95, 4.05, 4.15]
