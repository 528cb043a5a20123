# The benchmark's active vertex model, on a substrate and near the fluid transition.
model: {kA: 1, p0: 3.8}
friction: {area: 0, perimeter: 0, edge: 0, substrate: 1}
activity: {propulsion: 0.1, rotationalDiffusion: 1}
protocol: [{type: rest, duration: 300}]
output: {samples: 10}
