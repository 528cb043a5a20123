# Constant shear with the interface tension -T cos(2 phi), which is highest on
# interfaces along y and so extends the tissue along x.

tissue:
  boxStrain: -1

protocol:
  - {type: constant, rate: 0.1, strain: 2}

sweep:
  activity.anisotropicTension: [0, 0.5, 1, 2]
