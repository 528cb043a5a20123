tissue: {cells: 16}
protocol: [{type: table, file: q.csv}]
output: {frames: 0}
