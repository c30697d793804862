#!/usr/bin/env bash
# Installs the programs that the tests open exports in, and the checkers of the add-ons, on Debian:
# Blender 5 and Godot 4 from Debian unstable, and Pixar's USD, ruff, mypy and shellcheck from conda-forge.
# All goes into one folder, CROWDSKETCH_HOSTS or else ~/.cache/crowdsketch/hosts, and the system is left alone.
set -euo pipefail
hosts=$(realpath -m "${CROWDSKETCH_HOSTS:-$HOME/.cache/crowdsketch/hosts}")
unstable=$hosts/unstable
forge=$hosts/forge

# An apt that believes that nothing is installed, and so fetches each program with every library under it.
fetch_unstable() {
  local state=$hosts/apt source
  rm -rf "$state" "$unstable"
  mkdir -p "$state"/{empty,lists/partial,archives/partial}
  # The machine's own mirror: the first of its sources that is Debian's main archive.
  source=$(apt-get --print-uris update | sed -nE "s#^'(.*/debian)/dists/.*#\1#p" | sed -n 1p)
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${source:?no Debian source is set up} sid main" >"$state/sources.list"
  touch "$state/status"
  cat >"$state/apt.conf" <<CONF
Dir::Etc { SourceList "$state/sources.list"; SourceParts "$state/empty"; };
Dir::State { Lists "$state/lists"; status "$state/status"; };
Dir::Cache "$state";
APT::Install-Recommends "false";
APT::Sandbox::User "$(id -un)";
CONF
  apt-get -qq -c "$state/apt.conf" update
  apt-get -qq -c "$state/apt.conf" install --yes --download-only \
    blender python3-{numpy,cattr,requests} godot libgl1-mesa-dri libglx-mesa0
  find "$state/archives" -name '*.deb' -exec dpkg-deb --extract {} "$unstable" \;
  rm -rf "$state"
  touch "$unstable/.complete"
}

fetch_forge() {
  command -v micromamba >/dev/null || { echo "install-hosts.sh needs micromamba on the PATH" >&2 && exit 1; }
  rm -rf "$forge"
  micromamba create --quiet --yes --prefix "$forge" --override-channels --channel conda-forge \
    'openusd>=25' numpy ruff mypy shellcheck >/dev/null
  touch "$forge/.complete"
}

# A command of that name, which runs the rest of the arguments with settings of its own.
command_for() {
  {
    echo '#!/usr/bin/env bash'
    printf '%q ' exec env "HOME=$hosts/home" PYTHONDONTWRITEBYTECODE=1 "${@:2}"
    echo '"$@"'
  } >"$hosts/bin/$1"
  chmod +x "$hosts/bin/$1"
}

mkdir -p "$hosts"/{bin,home}
[[ -e $unstable/.complete ]] || fetch_unstable
[[ -e $forge/.complete ]] || fetch_forge

# Unstable's programs need its own C library, so its loader starts them.
libraries=$unstable/usr/lib/$(uname -m)-linux-gnu
folders=("$libraries"{,/blas,/lapack,/openblas-pthread,/pulseaudio,/libproxy} "$unstable/usr/lib")
loader=("$libraries"/ld-linux*.so.* --library-path "$(IFS=: && echo "${folders[*]}")")
command_for blender "PYTHONHOME=$unstable/usr" "BLENDER_SYSTEM_PYTHON=$unstable/usr" \
  "BLENDER_SYSTEM_RESOURCES=$unstable/usr/share/blender" \
  "${loader[@]}" "$unstable/usr/bin/blender" --offline-mode --python-use-system-env
# Blender installs an extension by starting its Python, which needs the loader too.
python=$(find "$unstable/usr/bin" -regex '.*/python3\.[0-9]+' | sed -n 1p)
[[ -e $python.program ]] || mv "$python" "$python.program"
command_for blender-python "PYTHONHOME=$unstable/usr" "${loader[@]}" "$python.program"
ln -sf "$hosts/bin/blender-python" "$python"
command_for godot "${loader[@]}" "$unstable/usr/bin/godot"
command_for usd-python "$forge/bin/python"
for tool in usdchecker ruff mypy shellcheck; do command_for "$tool" "$forge/bin/$tool"; done
echo "The programs are in $hosts/bin"
