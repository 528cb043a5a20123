# A stripe of cells along y is active in a passive tissue. Its anisotropic tension
# is switched on at t = 1, and widens the stripe along x.

tissue:
  area: free
  types: [{region: {xMin: -2, xMax: 2}}, {activity: 0}]

protocol:
  - {type: rest, duration: 1, samples: 1}
  - {type: rest, duration: 2, samples: 10, set: {activity: {anisotropicTension: 1}}}

ensemble:
  replicates: 8

output:
  tissues: 9
