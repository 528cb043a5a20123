# Lees-Edwards shear, with R split into its parts. The flow turns the cells,
# which shows in R_corotation. The engineering shear rate is twice `rate`.

geometry: simple

protocol:
  - {type: constant, rate: 0.1, strain: 5}

output:
  decomposition: true
  tissues: 19
