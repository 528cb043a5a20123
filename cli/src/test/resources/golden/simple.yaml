geometry: simple
tissue: {cells: 30}
noise: {tension: 0.1}
protocol: [{type: stress, stress: 1.5, duration: 2, samples: 3}, {type: oscillatory, amplitude: 0.1, omega: 4, cycles: 2, samples: 10}]
ensemble: {replicates: 2, seed: 3}
