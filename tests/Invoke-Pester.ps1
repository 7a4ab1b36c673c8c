<#
.SYNOPSIS
Runs the Pester tests on the module as last built, fetching Pester if need be.

.EXAMPLE
dotnet tool exec PowerShell -- ./tests/Invoke-Pester.ps1 Measure
#>
param(
    # The start of the names of the test files to run.
    [string] $Name = '',

    [string] $CountsPath
)

$ErrorActionPreference = 'Stop'
$tools = dotnet msbuild "$PSScriptRoot/Tools/Tools.csproj" -restore -target:Restore -getProperty:NuGetPackageRoot -getProperty:PesterVersion -verbosity:quiet | ConvertFrom-Json
$root = $tools.Properties.NuGetPackageRoot
if (-not $root) {
    # The property comes from a file that the first restore writes.
    $root = dotnet msbuild "$PSScriptRoot/Tools/Tools.csproj" -getProperty:NuGetPackageRoot
}

Import-Module (Join-Path $root pester $tools.Properties.PesterVersion tools Pester.psd1)
Import-Module "$PSScriptRoot/../ReliabilityOpt.psd1"
Import-Module "$PSScriptRoot/Pester/Helpers.psm1"

$configuration = New-PesterConfiguration
$configuration.Run.Path = (Get-ChildItem -LiteralPath "$PSScriptRoot/Pester" -Filter "$Name*.Tests.ps1").FullName
$configuration.Run.PassThru = $true
$ErrorActionPreference = 'Continue'
$result = Invoke-Pester -Configuration $configuration
if ($CountsPath) {
    $result | Select-Object PassedCount, FailedCount, SkippedCount | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
}

exit [int] ($result.Result -ne 'Passed')
