# Fluctuating edge tensions let a sheared tissue relax a stress that it would otherwise keep.

noise: {tension: 0.5, correlationTime: 1}

protocol:
  - {type: constant, rate: 0.1, strain: 0.3, samples: 10}
  - {type: rest, duration: 30}

ensemble:
  replicates: 4

sweep:
  noise.tension: [0, 0.5]
