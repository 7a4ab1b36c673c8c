#Requires -Version 7.4
<#
.SYNOPSIS
Builds, shows, tests, packs and installs the module. It needs only the .NET 10 SDK.

.PARAMETER Task
One or several of these. Each builds first.

Build     The default. Compiles the module and its help into out/.
Demo      Solves the tables in examples/.
Test      Runs Lint and every test, and closes with their count.
Windows   Runs the tests of the cmdlets on the Windows build of PowerShell. It needs Linux with Wine.
Lint      Checks the format and style of all code.
Package   Writes out/ReliabilityOpt.<version>.nupkg.
Install   Installs the module for the current user.
Surface   Rewrites tests/surface.txt, the list of the names that users' scripts rely on.
Bench     Runs the benchmarks.

.PARAMETER Suite
For Bench: the one suite to run, then its own arguments. For Windows: the start of the names of the test files.

.EXAMPLE
dotnet tool exec PowerShell -- ./build.ps1 Test
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [string[]] $Task = 'Build',

    [string[]] $Suite = @()
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$env:DOTNET_NOLOGO = '1'

foreach ($script in Get-ChildItem -LiteralPath "$PSScriptRoot/src/Build" -Filter *.ps1) {
    . $script.FullName
}

$tasks = [ordered] @{
    Build   = { Build-Module }
    Demo    = { Build-Module; Invoke-PowerShell "$PSScriptRoot/examples/Demo.ps1" }
    Test    = { Test-Module }
    Windows = { Test-Windows -Name "$Suite" }
    Lint    = { Test-Module -LintOnly }
    Package = { Build-Module; Export-Package "$PSScriptRoot/out" }
    Install = { Build-Module; Install-ForUser }
    Surface = { Build-Module; Invoke-PowerShell "$PSScriptRoot/tests/Update-Surface.ps1" }
    Bench   = { Build-Module; Measure-Module -Suite ($Suite -split ',') }
}

# Through 'dotnet tool exec' a list arrives as one string.
$names = $Task -split ',' | ForEach-Object Trim
foreach ($name in $names) {
    if (-not $tasks.Contains($name)) {
        throw "There is no task '$name'. The tasks are $($tasks.Keys -join ', ')."
    }
}

foreach ($name in $names) {
    & $tasks[$name]
}
