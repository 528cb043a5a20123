# Steady Q and stress against the shear rate. A sweep runs as one experiment,
# and each swept key becomes a column of the CSV files.

tissue:
  boxStrain: -1

protocol:
  - {type: constant, rate: 0.1, strain: 2}

sweep:
  protocol.0.rate: [0.01, 0.03, 0.1, 0.2]
