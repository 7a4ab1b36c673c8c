param([int] $Size)

$plant = Get-Rows $Size {
    param($i, $u, $v)
    @{ Name = "S$i"; MTBF = 1000 * $u; MTTR = 10 * $v; Owned = 1; Cost = [Math]::Round($v, 2) }
}
$upgrade = @{ InputObject = $plant; Upgrade = $true }
$lifeCycle = @{ DowntimeCost = 1; ServiceLife = 1000 }
foreach ($optimizer in 'Optimize-Redundancy', 'Invoke-HierarchicalAllocation') {
    @{ $optimizer = @{ InputObject = $plant; TargetAvailability = 0.99 } }
    @{ $optimizer = $upgrade + @{ MissionTime = 100; Budget = $Size } }
    @{ $optimizer = $upgrade + $lifeCycle }
}

@{ 'Get-ReliabilityFrontier' = $upgrade + $lifeCycle + @{ Budget = $Size; Points = 5 } }
@{ 'Measure-SystemReliability' = @{ InputObject = $plant; Availability = $true } }
@{ 'Measure-SystemReliability' = @{ InputObject = $plant; Availability = $true; Importance = $true } }
@{ 'Measure-SystemReliability' = $upgrade + @{ MissionTime = 100 } }
@{ 'Measure-SystemReliability' = $upgrade + $lifeCycle }
