#!/usr/bin/env bash
#SBATCH --job-name=crowdsketch-seed
#SBATCH --output=seed-%a.log
# One task of the array: writes the report on SCENE for the seed that is the task's number.
set -euo pipefail

seed=$SLURM_ARRAY_TASK_ID
"$CROWDSKETCH" report "$1" --json --seed "$seed" --threads "${SLURM_CPUS_PER_TASK:-1}" |
  jq --argjson seed "$seed" '{seed: $seed} + .' >"seed-$seed.part"
# A task that is cut short leaves no half report to rank.
mv "seed-$seed.part" "seed-$seed.json"
