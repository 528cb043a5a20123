geometry: explant
tissue: {cells: 9}
model: {p0: 3.7, t1Cutoff: 0.001, woundTension: 3}
friction: {area: 0, perimeter: 0, edge: 0, substrate: 1}
protocol: [{type: rest, duration: 2, samples: 2, ablate: {x: 0, y: 0, radius: 0.6}}]
ensemble: {replicates: 1, seed: 150}
