#!/bin/bash
# Submits one experiment as a Slurm job array, and its merge as a job that waits for all of it.
#
#   array.sh EXPERIMENT DIR SHARDS
#
# If a shard runs out of time, run this again: finished shards end at once, and the others go on.
set -euo pipefail
export RHEOCELL=${RHEOCELL:-./rheocell} EXPERIMENT=$1 DIR=$2 SHARDS=$3
"$RHEOCELL" --version

# Exit code 3 means that some replicates failed, which is no reason to hold the merge back.
array=$(sbatch --parsable --array="1-$SHARDS" --cpus-per-task=4 --mem=4G --time=02:00:00 <<'JOB'
#!/bin/bash
"$RHEOCELL" run "$EXPERIMENT" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --out "$DIR.shards/$SLURM_ARRAY_TASK_ID" \
  --threads "$SLURM_CPUS_PER_TASK" --max-time 118m || [ $? -eq 3 ]
JOB
)

# With ensemble.targetSem, the merge also computes the added replicates.
sbatch --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes --cpus-per-task=4 --mem=4G --time=02:00:00 <<'JOB'
#!/bin/bash
"$RHEOCELL" merge "$DIR.shards"/* --out "$DIR" --threads "$SLURM_CPUS_PER_TASK" --max-time 118m
JOB
