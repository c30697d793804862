#!/usr/bin/env bash
# Tries a scene with many seeds on a Slurm cluster, then bakes the best take. Prints the last job's id.
set -euo pipefail

if (($# < 3)); then
  echo "usage: submit.sh SCENE SEEDS OUTPUT [sbatch options]    as in: submit.sh shot.json 1-100 crowd.glb" >&2
  exit 2
fi
scene=$(realpath -e -- "$1")
seeds=$2
output=$(realpath -- "$3")
shift 3
here=$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")
# The jobs run in another folder.
CROWDSKETCH=$(realpath -- "$(command -v -- "${CROWDSKETCH:-crowdsketch}")" 2>/dev/null) || {
  echo "submit.sh: put crowdsketch on the PATH, or name it in CROWDSKETCH" >&2
  exit 2
}
export CROWDSKETCH

# sbatch itself says only that the array is invalid. Steps (:2) and limits (%20) are no seeds.
size=$(scontrol show config 2>/dev/null | awk '$1 == "MaxArraySize" { print $3 }') || true
largest=$(sed -E 's/[:%][0-9]+//g' <<<"$seeds" | grep -oE '[0-9]+' | sort -n | tail -1) || true
if [[ $size =~ ^[0-9]+$ && -n $largest ]] && awk -v seed="$largest" -v size="$size" 'BEGIN { exit seed < size }'; then
  echo "submit.sh: seed $largest is too large: this cluster's MaxArraySize is $size, so its largest seed is $((size - 1))" >&2
  exit 2
fi

# A new folder each time, so that no report of an older scene can win.
takes=$(mktemp -d -- "$output.takes-XXXX")
echo "Reports and logs go to $takes" >&2
submit() { sbatch --parsable --chdir="$takes" "$@" | cut -d';' -f1; }

array=$(submit "$@" --array="$seeds" "$here/try-seed.sbatch" "$scene")
# afterany: one lost node should not cost the whole shot.
submit "$@" --dependency="afterany:$array" "$here/bake-best.sbatch" "$scene" "$output" "$here/rank.jq"
