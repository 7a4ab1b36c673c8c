#Requires -Version 7.2
<#
.SYNOPSIS
Builds, shows, tests and measures the module. It needs only the .NET SDK, and writes only to out/.

.PARAMETER Task
Build (the default), Demo, Test, Lint or Bench; several may be given.

.PARAMETER Suite
For Bench: the one suite to run, then its own arguments.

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
    Build = { Build-Module }
    Demo  = { Build-Module; Invoke-PowerShell -File "$PSScriptRoot/examples/Demo.ps1" }
    Test  = { Build-Module -WithTests; Test-Style; Test-Module }
    Lint  = { Build-Module -WithTests; Test-Style }
    Bench = { Build-Module; Measure-Module -Suite ($Suite -split ',') }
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
