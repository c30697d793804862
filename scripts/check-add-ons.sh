#!/usr/bin/env bash
# Lints and type-checks what is not TypeScript, with the programs of install-hosts.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
bin=${CROWDSKETCH_HOSTS:-$HOME/.cache/crowdsketch/hosts}/bin

"$bin/shellcheck" .ci/run scripts/*.sh
"$bin/ruff" check --no-cache
"$bin/ruff" format --no-cache --check
"$bin/mypy" --cache-dir=/dev/null

# Godot's own analyser, with the warnings that the project turns into errors. It writes beside the scripts, so on a copy.
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cp -r integrations/godot/. test/hosts/*.gd "$project"
find "$project" -name '*.gd' -print0 | xargs -0 -n 1 -P 2 "$bin/godot" --headless --no-header --path "$project" --check-only --script
echo "GDScript: no warnings"
