geometry: explant
tissue: {cells: 30, types: [{share: 0.5}, {p0: 3.3, activity: 0}]}
activity: {crawl: 0.3}
turnover: {rate: 0.05}
protocol: [{type: rest, duration: 4}]
ensemble: {replicates: 2, seed: 3}
output: {samples: 4, decomposition: true}
