# At what amplitude does the tissue yield? There G' falls, while G'' and the third harmonic grow.

protocol:
  - {type: oscillatory, amplitude: 0.1, omega: 0.1, cycles: 3}

ensemble:
  replicates: 4

output:
  samples: 120

sweep:
  protocol.0.amplitude: [0.01, 0.03, 0.1, 0.3, 1]
