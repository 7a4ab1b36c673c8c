# Runs the benchmarks. Suites that time the cmdlets start PowerShell by RELIABILITYOPT_PWSH: a program and its arguments, a line each.
function Measure-Module([string[]] $Suite) {
    $env:RELIABILITYOPT_PWSH = (Get-PowerShellCommand) -join "`n"
    $env:RELIABILITYOPT_MODULE = Join-Path $Repository ReliabilityOpt.psd1
    Invoke-Dotnet run --project "$Repository/tests/Benchmarks" --configuration Release '--' @($Suite -ne '')
}
