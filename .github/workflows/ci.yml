name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    name: Linux, on lavapipe
    runs-on: ubuntu-latest
    # The committed SPIR-V is compared with what this release's glslang makes, and Ubuntu has no chromium package.
    container: debian:bookworm
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v4
        with:
          # The released commits are packed, to test the upgrade from each.
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: git config --global --add safe.directory '*' && bash .ci/run

  direct3d:
    name: Windows, with Direct3D 12 on WARP
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: ./build.ps1 test --exhaustive
      - run: ./build.ps1 compare --device d3d12 --points 200000
      - run: ./build.ps1 native
      - name: Move a file with each build, and check each point
        run: |
          foreach ($tool in './artifacts/tool/GpuRigid.Cli.exe', './artifacts/native/gpurigid.exe') {
            Set-Content cloud.ply 'ply', 'format ascii 1.0', 'element vertex 1', 'property float x', 'property float y', 'property float z', 'end_header', '1 2 3'
            & $tool transform cloud.ply -o cloud.ply --quat-xyzw '0,0,1,0' --translate '10,0,0' --device d3d12 --verify
            if ($LASTEXITCODE -or '9 -2 3' -notin (Get-Content cloud.ply)) { exit 1 }
          }
      - run: ./build.ps1 pack
      - run: if (-not (Test-Path artifacts/package/release/GpuRigid.ComputeSharp.*.nupkg)) { exit 1 }

  # Some failures of Direct3D's can only be staged on our stand-in for ComputeSharp, which this build tests with.
  windows:
    name: Windows, without Direct3D 12
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: ./build.ps1 -NoD3D12 test --exhaustive
        shell: pwsh
