param([int] $Size)

$lives = Get-Rows (3 + $Size) {
    param($i, $u, $v)
    @{ Name = "L$i"; Units = 1 + $i % 2; WeibullShape = 1 + $u; WeibullScale = 1000 * $v }
}
@{ 'Get-ReliabilityCurve' = @{ InputObject = $lives; Points = 5 } }

$tree = Get-Rows (3 + $Size) {
    param($i)
    @{ Name = "B$i"; Parent = $i -in 2, 3 ? 'B1' : ''; Units = $i -eq 2 ? 2 : '' }
}
@{ 'Invoke-ReliabilityApportionment' = @{ InputObject = $tree; TargetReliability = 0.9; MissionTime = 10 } }
@{ 'Invoke-ReliabilityApportionment' = @{ InputObject = $tree | Select-Object Name; TargetMtbf = 100 } }

$doubted = Get-Rows $Size {
    param($i, $u, $v)
    @{ Name = "S$i"; MTBF = 1000 * $u; MTTR = 10 * $v; ErrorFactor = 2 * $v; Cost = [Math]::Round($v, 2) }
}
foreach ($measure in @{ MissionTime = 100 }, @{ Availability = $true }) {
    $asked = $measure + @{ InputObject = $doubted; Uncertainty = $true }
    @{ 'Measure-SystemReliability' = $asked }
    @{ 'Get-ReliabilityFrontier' = $asked + @{ Budget = 4 * $Size; Points = 3 } }
}
