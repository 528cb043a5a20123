# An oscillation that makes the tissue yield in both directions. The paper tests
# its mean-field model on this; add --set activity.crawl=0.2 for an active case.

protocol:
  - {type: oscillatory, amplitude: 1, omega: 0.1, cycles: 2}

output:
  samples: 200
