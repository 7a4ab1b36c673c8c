<#
.SYNOPSIS
Rewrites surface.txt from the module as last built. Run it through ./build.ps1 Surface.
#>
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../ReliabilityOpt.psd1"
Import-Module "$PSScriptRoot/Pester/Surface.psm1"

$path = "$PSScriptRoot/surface.txt"
$before = @(Get-Content -LiteralPath $path -ErrorAction Ignore)
$now = Get-Surface
[IO.File]::WriteAllText($path, ($now -join "`n") + "`n")
$before | Where-Object { $_ -cnotin $now } | ForEach-Object { Write-Warning "Gone, which may break users' scripts: $_" }
"tests/surface.txt has $($now.Count) lines, of which $($now.Where({ $_ -cnotin $before }).Count) are new."
