param([int] $Size)

$tree = [IO.Path]::GetFullPath("$PSScriptRoot/../../../examples/cooling-loss.xml")
@{ 'Import-FaultTree' = @{ LiteralPath = $tree } }
@{ 'Import-FaultTree' = @{ LiteralPath = $tree; MissionTime = 100 * $Size } }

$vote = @([pscustomobject] @{ Name = 'Vote'; Parent = ''; Structure = 'KOutOfN'; Required = 2; MTBF = ''; MTTR = '' })
$vote += Get-Rows (2 + $Size) {
    param($i, $u, $v)
    @{ Name = "S$i"; Parent = 'Vote'; Structure = ''; Required = ''; MTBF = 1000 * $u; MTTR = 10 * $v }
}
@{ 'Get-MinimalCutSet' = @{ InputObject = $vote; MissionTime = 100 } }
@{ 'Get-MinimalCutSet' = @{ InputObject = $vote; Availability = $true; MaxOrder = 1 + $Size; First = 3 } }
