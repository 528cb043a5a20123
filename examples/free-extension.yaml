# Convergent extension: an active tissue under no stress chooses its own rate.

geometry: pure-unbounded

protocol:
  - {type: stress, stress: 0, duration: 20}

ensemble:
  replicates: 4

sweep:
  activity.crawl: [0.5, 1, 1.5]
