#!/usr/bin/env bash
# ./build.sh test [--exhaustive] | readers | mutate [ROUNDS] | bench | peers | kernels | nvidia | native | native-release COMMIT | pack | arm64 | avx512 | wine | releases | upgrades | install PACKAGE...
# or any gpurigid command, such as: ./build.sh compare
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
tool=$root/artifacts/tool/GpuRigid.Cli
native=$root/artifacts/native/gpurigid

# Installs the Debian packages that are missing, if that needs no prompt. Otherwise says how, and carries on.
need() {
  command -v apt-get >/dev/null || return 0
  local missing=() as_root=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *"ok installed" ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo -n)
  if "${as_root[@]}" true 2>/dev/null; then
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null && return 0
  fi
  echo "Some packages are missing. To install them: sudo apt-get install ${missing[*]}" >&2
}

need_vulkan() {
  need libvulkan1
  compgen -G '/usr/share/vulkan/icd.d/*.json' >/dev/null || compgen -G '/etc/vulkan/icd.d/*.json' >/dev/null || need mesa-vulkan-drivers
}

# Other projects' readers, for the tests and the peers. What needs one is skipped without it.
need_npm_readers() {
  local readers=$root/artifacts/readers
  cmp -s "$root/tests/Readers/package.json" "$readers/installed.json" && return
  command -v npm >/dev/null || need npm
  mkdir -p "$readers"
  cp "$root/tests/Readers/package.json" "$readers"
  if npm install --prefix "$readers" --silent --ignore-scripts --no-audit --no-fund >&2; then
    cp "$readers/package.json" "$readers/installed.json"
  else
    echo "The readers from npm could not be installed." >&2
  fi
}

# PDAL and laspy, which Debian 12 lacks. What needs them is skipped without them.
conda=$root/artifacts/readers/conda
need_conda_readers() {
  if command -v pdal >/dev/null || [[ -x $conda/bin/pdal ]] || ! command -v micromamba >/dev/null; then return; fi
  micromamba create -q -y -p "$conda" -c conda-forge pdal laspy lazrs-python pyproj >&2 || echo "PDAL could not be installed." >&2
}

# The writer of the benchmarks' recordings, which is also a peer.
need_rosbags() {
  local rosbags=$root/artifacts/readers/rosbags
  if [[ -x $rosbags/bin/python ]] || ! command -v micromamba >/dev/null; then return; fi
  micromamba create -q -y -p "$rosbags" -c conda-forge python=3.12 rosbags=0.11 scipy >&2 || echo "rosbags could not be installed." >&2
}

use_conda_readers() {
  if [[ -x $conda/bin/pdal ]]; then export PATH=$conda/bin:$PATH PROJ_DATA=$conda/share/proj; fi
}

# Compiled ahead of time for this machine, which shortens every run's start.
publish_tool() {
  dotnet publish "$root/src/GpuRigid.Cli" -c Release -o "$root/artifacts/tool" -v quiet --use-current-runtime -p:PublishReadyToRun=true >&2
}

has_avx2() {
  grep -qsw avx2 /proc/cpuinfo || [[ $(sysctl -n hw.optional.avx2_0 2>/dev/null) == 1 ]]
}

# One self-contained executable. Its instructions are fixed now, so it takes AVX2 if this machine has that.
publish_native() {
  need clang zlib1g-dev libsqlite3-dev
  local build=$root/artifacts/native-build instructions= sqlite
  sqlite=$(clang -print-file-name=libsqlite3.a 2>/dev/null) && [[ -f $sqlite ]] || sqlite=
  if has_avx2; then instructions=x86-64-v3; fi
  dotnet publish "$root/src/GpuRigid.Cli" -c Release -v quiet --use-current-runtime --artifacts-path "$build" -o "$build/out" \
    -p:PublishAot=true -p:IlcInstructionSet="$instructions" -p:SqliteArchive="$sqlite" "$@" >&2 || return
  mkdir -p "$(dirname "$native")"
  rm -f "$native"
  cp "$build/out/GpuRigid.Cli" "$native"
  if [[ -z $sqlite ]]; then
    cp "$build"/out/libe_sqlite3.* "$(dirname "$native")"
    echo "SQLite could not be linked in. To read .db3 files, keep its library beside the executable." >&2
  fi
}

# On x86-64 Linux the tool's package carries the native executable, if that can be linked here.
pack() {
  local properties=() with_native=() argument
  for argument in "$@"; do
    if [[ $argument == -p:* ]]; then properties+=("$argument"); fi
  done
  if [[ $(uname -sm) == "Linux x86_64" ]]; then
    if publish_native -p:IlcInstructionSet=x86-64-v3 "${properties[@]}"; then
      with_native=(-p:NativeTool="$native")
    else
      echo "The native executable could not be built, so the tool is packed without it, and will start slower." >&2
    fi
  fi
  dotnet pack "$root/GpuRigid.sln" -c Release ${with_native[@]+"${with_native[@]}"} "$@"
}

# The arguments are those of "dotnet test", and --exhaustive.
run_tests() {
  local project=$root/tests/GpuRigid.Tests arguments=(--no-build) properties=(-p:RunAnalyzers=false) is_built= argument
  for argument in "$@"; do
    case $argument in
      --exhaustive) export GPURIGID_EXHAUSTIVE=1 ;;
      --no-build) is_built=yes ;;
      -p:*) properties+=("$argument") ;;
      *) arguments+=("$argument") ;;
    esac
  done

  # The analysers are left to "dotnet build". A build server would hold on to its memory while the tests run.
  [[ $is_built ]] || dotnet build "$project" -c Release -v quiet --nologo --disable-build-servers "${properties[@]}"
  dotnet test "$project" -c Release --tl:off "${properties[@]}" "${arguments[@]}"
}

case ${1:---help} in
  test)
    need_vulkan
    need vulkan-validationlayers glslang-tools spirv-tools openmpi-bin zsh
    if [[ " $* " == *" --exhaustive "* ]]; then need chromium; fi
    need_npm_readers
    run_tests "${@:2}" ;;
  readers)
    need python3-open3d pcl-tools cloudcompare
    need_npm_readers
    need_conda_readers
    use_conda_readers
    run_tests --filter 'OtherReaderTests|PdalTests' "${@:2}" -- xUnit.Explicit=on ;;
  bench)
    need_vulkan
    cd "$root" && dotnet run --project bench/GpuRigid.Benchmarks -c Release -- "${@:2}" ;;
  mutate)
    GPURIGID_MUTATIONS=${2:-20000} run_tests --filter 'MutatedFileTests|A_mutated_recording|A_mutated_model' ;;
  peers)
    need_npm_readers
    if [[ $# == 1 || " $* " == *" recording "* ]]; then need_rosbags; fi
    use_conda_readers
    publish_tool
    dotnet run --project "$root/bench/GpuRigid.Benchmarks" -c Release -- peers "$tool" "${@:2}" ;;
  kernels)
    need glslang-tools spirv-tools
    dotnet run --project "$root/kernels/Translator" -c Release -- "$root/kernels" ;;
  nvidia)
    cuda=$root/artifacts/cuda
    [[ -x $cuda/bin/nvdisasm ]] || micromamba create -q -y -p "$cuda" -c conda-forge cuda-version=12.9 cuda-nvrtc cuda-nvdisasm >&2
    LD_LIBRARY_PATH=$cuda/lib python3 "$root/bench/nvidia/count.py" "$cuda" "$root/src/GpuRigid.Study/MachineCode/nvidia.json" ;;
  install)
    need "${@:2}" ;;
  native)
    publish_native "${@:2}"
    echo "$native" ;;
  native-release)
    # A released commit's own script builds it, outside this checkout, whose settings it would otherwise inherit.
    released=$root/artifacts/releases/$2/gpurigid
    if [[ ! -x $released ]]; then
      source=$(mktemp -d)
      git -C "$root" archive "$2" | tar x -C "$source"
      install -D "$(bash "$source/build.sh" native)" "$released"
      rm -rf "$source"
    fi
    echo "$released" ;;
  pack)
    pack "${@:2}" ;;
  arm64 | avx512 | wine | releases | upgrades)
    bash "$root/.ci/$1" "${@:2}" ;;
  *)
    [[ ${1:-} != compare && ${1:-} != study && ${1:-} != devices ]] || need_vulkan
    publish_tool
    exec "$tool" "$@" ;;
esac
