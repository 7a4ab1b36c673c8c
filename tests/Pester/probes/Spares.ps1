param([int] $Size)

$items = Get-Rows $Size {
    param($i, $u, $v)
    @{ Name = "I$i"; MTBF = 4000 * $u; LeadTime = 500; Cost = [Math]::Round($v, 2); ErrorFactor = 3; Weight = $u }
}
$sites = Get-Rows (2 * $Size) {
    param($i, $u)
    $item = [Math]::Ceiling($i / 2)
    @{ Name = "I$item"; Site = "S$($i % 2)"; Demand = $u / 4000; ShipTime = 48; LeadTime = 500; Cost = 1; Stock = 1 }
}
$budget = 3 * $Size

$resupplied = @{ InputObject = $items; Budget = $budget; Systems = 4 }
@{ 'Optimize-SpareStock' = $resupplied + @{ Uncertainty = $true; Limit = @{ Weight = $budget } } }
@{ 'Optimize-SpareStock' = $resupplied + @{ Frontier = $true; Points = 5 } }
$voyage = @{ InputObject = $items; MissionTime = 2000; TargetConfidence = 0.9 }
@{ 'Optimize-SpareStock' = $voyage }
@{ 'Optimize-SpareStock' = $voyage + @{ Frontier = $true; Points = 5 } }
@{ 'Optimize-SpareStock' = @{ InputObject = $sites; Budget = $budget } }
@{ 'Measure-SpareStock' = @{ InputObject = $sites } }
