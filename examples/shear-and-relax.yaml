# Non-linear elasticity: shear, stop, and wait. The last sample of each point
# gives the stress that a cell shape Q holds at rest.

tissue:
  boxStrain: -1

protocol:
  - {type: constant, rate: 0.1, strain: 0.5, samples: 25}
  - {type: rest, duration: 50, samples: 25}

sweep:
  protocol.0.strain: [0.1, 0.2, 0.3, 0.5, 1]
