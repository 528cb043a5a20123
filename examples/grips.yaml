# A monolayer is stretched to twice its length between two grips, and for comparison in a periodic box.
tissue: {cells: 400}
protocol:
  - {type: constant, rate: 0.02, strain: 0.7}
sweep: {geometry: [strip, uniaxial]}
