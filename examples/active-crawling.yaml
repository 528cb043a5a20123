# Constant shear of cells that crawl between their neighbours along y.
# Strong crawling turns Q negative: the cells lie across the flow.

tissue:
  boxStrain: -1

protocol:
  - {type: constant, rate: 0.1, strain: 2}

sweep:
  activity.crawl: [0, 0.5, 1, 2]
