param([int] $Size)

$tree = [IO.Path]::GetFullPath("$PSScriptRoot/../../../examples/cooling-loss.xml")
@{ 'Import-FaultTree' = @{ LiteralPath = $tree } }
@{ 'Import-FaultTree' = @{ LiteralPath = $tree; MissionTime = 100 * $Size } }
