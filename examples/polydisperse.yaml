# Oscillations near the yield strain anneal equal cells into crystallites; a spread of
# preferred areas prevents that. Stretched cells have a low psi6 however well they are
# ordered, so compare it at the end, after the stress has been released.

protocol:
  - {type: oscillatory, amplitude: 0.45, omega: 0.3, cycles: 10}
  - {type: stress, stress: 0, duration: 10, samples: 10}

ensemble:
  replicates: 6

sweep:
  tissue.polydispersity: [0, 0.2, 0.4]
