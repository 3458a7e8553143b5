# ./build.ps1 [-D3D12 | -NoD3D12] test [--exhaustive] | bench | peers | kernels | native | pack, or any gpurigid command, such as: ./build.ps1 compare
# On Windows the build includes the Direct3D 12 device, and so the ComputeSharp package. -NoD3D12 leaves it out, and -D3D12 asks for it.
$ErrorActionPreference = 'Stop'
$root = $PSScriptRoot
$tool = Join-Path $root 'artifacts/tool/GpuRigid.Cli'
$onWindows = $env:OS -eq 'Windows_NT'

# Read by hand, so that the tool's own flags pass through. PowerShell makes an array of 1,2,3; join it again.
$given = @($args | ForEach-Object { $_ -join ',' })
$words = @($given | Where-Object { $_ -notin '-D3D12', '-NoD3D12' })
$rest = @($words | Select-Object -Skip 1)
if ('-D3D12' -in $given -and '-NoD3D12' -in $given) {
    [Console]::Error.WriteLine('Give -D3D12 or -NoD3D12, not both.')
    exit 2
}

$options = @('-c', 'Release')
if ('-D3D12' -in $given -or ($onWindows -and '-NoD3D12' -notin $given)) { $options += '-p:D3D12=true' }

# Other projects' readers, for the tests. What needs one is skipped without it.
function Install-Readers {
    $wanted = Join-Path $root 'tests/Readers/package.json'
    $readers = Join-Path $root 'artifacts/readers'
    $isInstalled = (Test-Path "$readers/installed.json") -and (Get-Content -Raw "$readers/installed.json") -eq (Get-Content -Raw $wanted)
    if ($isInstalled -or -not (Get-Command npm -ErrorAction SilentlyContinue)) { return }

    New-Item -ItemType Directory -Force $readers | Out-Null
    Copy-Item $wanted $readers
    npm install --prefix $readers --silent --ignore-scripts --no-audit --no-fund
    if ($LASTEXITCODE) { Write-Warning 'The readers from npm could not be installed.' } else { Copy-Item $wanted "$readers/installed.json" }
}

# The arguments are those of "dotnet test", and --exhaustive. The analysers are left to "dotnet build".
function Invoke-Tests {
    $arguments = @($rest | Where-Object { $_ -ne '--exhaustive' })
    if ('--exhaustive' -in $rest) { $arguments = @('-e', 'GPURIGID_EXHAUSTIVE=1') + $arguments }
    dotnet test "$root/tests/GpuRigid.Tests" @options '--tl:off' '-p:RunAnalyzers=false' @arguments
}

function Publish-Tool {
    $log = dotnet publish "$root/src/GpuRigid.Cli" @options -o "$root/artifacts/tool" -v quiet --use-current-runtime '-p:PublishReadyToRun=true'
    if ($LASTEXITCODE) { $log | Write-Host; exit $LASTEXITCODE }
}

# One self-contained executable. Its instructions are fixed now, so it takes AVX2 if this machine has that.
function Publish-Native {
    $build = Join-Path $root 'artifacts/native-build'
    $instructions = if (('System.Runtime.Intrinsics.X86.Avx2' -as [type])::IsSupported) { 'x86-64-v3' } else { '' }
    dotnet publish "$root/src/GpuRigid.Cli" @options -v quiet --use-current-runtime --artifacts-path $build -o "$build/out" `
        '-p:PublishAot=true' "-p:IlcInstructionSet=$instructions" @rest
    if ($LASTEXITCODE) { exit $LASTEXITCODE }

    $extension = if ($onWindows) { '.exe' } else { '' }
    $folder = New-Item -ItemType Directory -Force (Join-Path $root 'artifacts/native')
    (Copy-Item "$build/out/GpuRigid.Cli$extension" "$folder/gpurigid$extension" -Force -PassThru).FullName
}

switch ("$($words | Select-Object -First 1)") {
    'test' { Install-Readers; Invoke-Tests }
    'bench' { Push-Location $root; dotnet run --project bench/GpuRigid.Benchmarks @options '--' @rest; Pop-Location }
    'peers' { Publish-Tool; dotnet run --project "$root/bench/GpuRigid.Benchmarks" @options '--' peers $tool @rest }
    'kernels' { dotnet run --project "$root/kernels/Translator" -c Release '--' "$root/kernels" }
    'native' { Publish-Native }
    'pack' { dotnet pack "$root/GpuRigid.sln" @options @rest }
    default { Publish-Tool; & $tool @words }
}
exit $LASTEXITCODE
