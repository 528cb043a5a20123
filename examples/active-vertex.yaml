# The usual active vertex model: self-propelled cells, with friction on the substrate alone.
# It is a solid at p0 = 3.8 and a fluid at 3.95, which msd tells apart.
tissue: {cells: 400}
model: {kA: 1}
friction: {area: 0, perimeter: 0, edge: 0, substrate: 1}
activity: {propulsion: 0.1, rotationalDiffusion: 1}
protocol:
  - {type: rest, duration: 400}
ensemble: {replicates: 4}
output: {samples: 20}
sweep:
  model.p0: [3.8, 3.95]
