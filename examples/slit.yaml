# A slit in a fluid under a slight pressure zips up.
tissue: {area: 0.85}
model: {p0: 3.9, woundTension: 0.3}
protocol:
  - {type: stress, stress: 0, duration: 20, ablate: {xMin: -5, xMax: 5, yMin: -0.5, yMax: 0.5}}
ensemble: {replicates: 4}
output: {samples: 40}
