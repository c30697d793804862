#!/usr/bin/env bash
#SBATCH --job-name=crowdsketch-best
#SBATCH --output=best.log
# Ranks the reports in this folder, and bakes the first. The same seed gives the same take, so none had to be kept.
set -euo pipefail
shopt -s nullglob

scene=$1 output=$2 rule=$3
reports=(seed-*.json)
if ((${#reports[@]} == 0)); then
  echo "No seed gave a report: see seed-*.log" >&2
  exit 1
fi
jq --null-input --from-file "$rule" "${reports[@]}" >ranking.json
seed=$(jq '.[0].seed' ranking.json)
echo "Seed $seed is the best of ${#reports[@]}."
exec "$CROWDSKETCH" bake "$scene" --output "$output" --seed "$seed" --threads "${SLURM_CPUS_PER_TASK:-1}"
