tissue: {cells: 36}
model: {p0: 4.3}
friction: {area: 0}
obstacles: [{y: -0.3, radius: 1}]
walls: {friction: 20}
protocol: [{type: stress, stress: 0.05, duration: 1, set: {activity.crawl: 1}}]
ensemble: {replicates: 1, seed: 188}
output: {samples: 12}
