#!/bin/bash
# Runs one experiment under Slurm, over as many jobs as it takes.
#
#   sbatch requeue.sh EXPERIMENT DIR
#
#SBATCH --job-name=rheocell
#SBATCH --cpus-per-task=8
#SBATCH --mem=4G
#SBATCH --time=02:00:00
#SBATCH --requeue
#SBATCH --open-mode=append

# --max-time ends the run before Slurm does. Keep it a little below --time.
"${RHEOCELL:-./rheocell}" run "$1" --out "$2" --threads "${SLURM_CPUS_PER_TASK:-1}" --max-time 118m
code=$?

# A full disk also gives 75, so the number of requeues is bounded.
if [ "$code" -eq 75 ] && [ "${SLURM_RESTART_COUNT:-0}" -lt 100 ]; then
  scontrol requeue "$SLURM_JOB_ID"
fi
exit "$code"
