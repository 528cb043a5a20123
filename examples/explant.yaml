# Free discs of three sizes extend under their own activity, with next to no substrate.
# For crawling, add --set activity.anisotropicTension=0 --set activity.crawl=0.9.

geometry: explant

activity:
  anisotropicTension: 0.9
  crawl: 0

protocol:
  - {type: rest, duration: 8}

ensemble:
  replicates: 8

output:
  samples: 16

sweep:
  tissue.cells: [50, 200, 800]
