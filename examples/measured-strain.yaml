# A strain history from a table with the columns t and gamma. The run keeps its own copy.

protocol:
  - {type: table, file: measured-strain.csv}
