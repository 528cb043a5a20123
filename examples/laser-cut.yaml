# One interface is cut in each tissue, and its two ends recoil. The tissue that is saved
# at the end of the first phase has that interface's length and tension before the cut.

tissue:
  cells: 100
  area: free

protocol:
  - {type: rest, duration: 1, samples: 1}
  - {type: rest, duration: 10, samples: 16, firstSample: 0.01, cut: {x: 0, y: 0}}

ensemble:
  replicates: 12

output:
  tissues: 1

sweep:
  model.p0: [2.6, 3.0, 3.4]
