<#
.SYNOPSIS
Runs Pester tests on the module as last built, fetching Pester if need be.

.EXAMPLE
dotnet tool exec PowerShell -- ./tests/Invoke-Pester.ps1 Measure

.EXAMPLE
dotnet tool exec PowerShell -- ./tests/Invoke-Pester.ps1 -Folder Pester -Framework netstandard2.0
#>
param(
    # The start of the names of the test files to run. It may hold wildcards.
    [string] $Name = '',

    # Pester holds the tests of the cmdlets, and Delivery those of the package, other hosts and remoting.
    [ValidateSet('Pester', 'Delivery')]
    [string[]] $Folder = ('Pester', 'Delivery'),

    [ValidateSet('net8.0', 'netstandard2.0')]
    [string] $Framework = $env:RELIABILITYOPT_FRAMEWORK ?? 'net8.0',

    # A JSON file to write the counts to.
    [string] $CountsPath
)

$ErrorActionPreference = 'Stop'
$files = $Folder | ForEach-Object { Get-ChildItem -LiteralPath "$PSScriptRoot/$_" } |
    Where-Object Name -Like "$Name*.Tests.ps1"
if (-not $files) {
    throw "No test file starts with '$Name'."
}

$tools = [IO.Path]::GetFullPath("$PSScriptRoot/../out/tools")
if (-not (Test-Path -LiteralPath "$tools/Pester")) {
    dotnet msbuild "$PSScriptRoot/Tools" -restore '-property:Configuration=Release' '-verbosity:quiet' -nologo
}

$env:RELIABILITYOPT_FRAMEWORK = $Framework
$env:PSModulePath = $tools + [IO.Path]::PathSeparator + $env:PSModulePath
Import-Module Pester
Import-Module "$PSScriptRoot/../ReliabilityOpt.psd1"
Import-Module "$PSScriptRoot/Pester/Helpers.psm1"

$configuration = New-PesterConfiguration
$configuration.Run.Path = $files.FullName
$configuration.Run.PassThru = $true
$ErrorActionPreference = 'Continue'
$ProgressPreference = 'SilentlyContinue'
$result = Invoke-Pester -Configuration $configuration
if ($CountsPath) {
    $counts = @{ Passed = $result.PassedCount; Failed = $result.FailedCount; Skipped = $result.SkippedCount }
    $counts | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
}

exit [int] ($result.Result -ne 'Passed')
