# Seven or so cells are removed from the middle of a free disc. A line tension
# round the hole, like an actomyosin cable, closes it if it is strong enough.

geometry: explant

protocol:
  - {type: rest, duration: 10, ablate: {x: 0, y: 0, radius: 1.4}}

ensemble:
  replicates: 4

output:
  samples: 50
  tissues: 4

sweep:
  model.woundTension: [0, 0.5, 1, 1.5]
