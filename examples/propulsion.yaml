# Self-propelled cells, which keep their internal friction: the higher p0, the sooner msd grows
# in proportion to t. active-vertex.yaml is the usual model without internal friction.
tissue: {cells: 100}
friction: {substrate: 1}
activity: {propulsion: 1, rotationalDiffusion: 1}
protocol:
  - {type: rest, duration: 1000, firstSample: 0.1}
ensemble: {replicates: 4}
output: {samples: 21}
sweep:
  model.p0: [3.0, 3.4, 3.7, 4.0]
