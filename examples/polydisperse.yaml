# Equal cells against a spread of preferred areas. Stretched cells have a low psi6
# however well they are ordered, so compare it after the stress has been released.

geometry: pure-unbounded

protocol:
  - {type: constant, rate: 0.1, strain: 5}
  - {type: stress, stress: 0, duration: 10, samples: 10}

ensemble:
  replicates: 4

sweep:
  tissue.polydispersity: [0, 0.3]
