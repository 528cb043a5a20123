# The benchmark's experiment: the paper's constant shear, with default settings.
tissue: {boxStrain: -1}
protocol: [{type: constant, rate: 0.1, strain: 2}]
