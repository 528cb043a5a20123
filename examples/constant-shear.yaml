# Shear at a constant rate until the tissue flows steadily.
# Every key that is left out has the paper's value; docs/experiment.md lists them.

tissue:
  cells: 200
  boxStrain: -1       # start tall, so that the box is as wide at the end as it was tall

protocol:
  - {type: constant, rate: 0.1, strain: 2}

ensemble:
  replicates: 10
  seed: 1

output:
  tissues: 19         # with the first and the last, a film of 21 frames in report.html
