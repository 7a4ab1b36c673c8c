# Runs the benchmarks. Suites that time the cmdlets start PowerShell with the command in RELIABILITYOPT_PWSH,
# which holds the program and its arguments, one on each line.
function Measure-Module([string[]] $Suite) {
    $env:RELIABILITYOPT_PWSH = (Get-PowerShellCommand) -join "`n"
    $env:RELIABILITYOPT_MODULE = Join-Path $Repository ReliabilityOpt.psd1
    Invoke-Dotnet run --project "$Repository/tests/Benchmarks" --configuration Release '--' @($Suite -ne '')
}
