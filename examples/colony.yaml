# A free colony grows from 20 cells to about a thousand.
geometry: explant
tissue: {cells: 20}
turnover: {growth: 0.05}
protocol:
  - {type: rest, duration: 80}
ensemble: {replicates: 6}
output: {samples: 40}
