# Linear rheology the paper's way: an oscillation too small for any T1.
# The stress is 2 G' gamma + 2 G'' (dgamma/dt) / omega, plus a constant.

protocol:
  - {type: oscillatory, amplitude: 1e-4, omega: 0.1, cycles: 2}
