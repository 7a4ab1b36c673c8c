# Calls that between them give every kind of result, on generated tables with only the columns that they need.

function Get-Rows([int] $Count, [scriptblock] $Row) {
    $random = [random]::new($Count)
    1..$Count | ForEach-Object { [pscustomobject] (& $Row $_ (1 + $random.NextDouble()) (1 + $random.NextDouble())) }
}

# Each probe is the name of a cmdlet and its arguments. Size is the number of rows, roughly.
function Get-Probe([int] $Size = 4) {
    $stages = Get-Rows $Size {
        param($i, $u, $v)
        @{ Name = "S$i"; Reliability = 0.5 + $u / 5; Cost = [Math]::Round($v, 2); Weight = $u }
    }
    $pair = [pscustomobject] @{ Name = 'Pair'; Parent = ''; Structure = 'Parallel'; Reliability = ''; Cost = '' }
    $leaves = Get-Rows $Size {
        param($i, $u, $v)
        $parent = $i -le 2 ? 'Pair' : ''
        @{ Name = "L$i"; Parent = $parent; Structure = ''; Reliability = 0.5 + $u / 5; Cost = [Math]::Round($v, 2) }
    }
    $tree = @($pair) + $leaves
    $relations = Get-Rows $Size { param($i) @{ Inputs = "x$i"; Output = "x$($i + 1)" } }
    $plates = Get-Rows $Size { param($i, $u, $v) @{ Name = "P$i"; K = $u * 1e-4; Exponent = $v } }
    $gains = Get-Rows $Size { param($i, $u, $v) @{ Name = "T$i"; Model = 'Exponential'; P = $u; K = $v / 10 } }
    $generators = Get-Rows $Size { param($i, $u, $v) @{ Name = "G$i"; A = 100; B = 20 * $u; C = $v / 10; Max = 50 } }
    $budget = 6 * $Size

    @{ 'Optimize-Redundancy' = @{ InputObject = $stages; Budget = $budget; Limit = @{ Weight = 5 * $Size } } }
    @{ 'Optimize-Redundancy' = @{ InputObject = $stages; TargetReliability = 0.99; MissionTime = 100 } }
    @{ 'Get-RedundancyRelaxation' = @{ InputObject = $stages; Budget = $budget } }
    @{ 'Get-ReliabilityFrontier' = @{ InputObject = $stages; Budget = $budget; Points = 10 } }
    @{ 'Invoke-HierarchicalAllocation' = @{ InputObject = $tree; Budget = $budget; MinUnits = 1 } }
    $coordination = @{ InputObject = $tree[$Size..0]; Budget = $budget; MinUnits = 1; Method = 'Coordination' }
    @{ 'Invoke-HierarchicalAllocation' = $coordination }
    @{ 'Measure-SystemReliability' = @{ InputObject = $stages; Importance = $true } }
    @{ 'Measure-SystemReliability' = @{ InputObject = $tree; MissionTime = 100 } }
    $minimumEffort = @{ InputObject = $stages; TargetReliability = 0.9; MissionTime = 100; Method = 'MinimumEffort' }
    @{ 'Invoke-ReliabilityApportionment' = $minimumEffort }
    $limitedFlow = @{ InputObject = $plates; TotalFlow = $Size; MissionTime = 100; AllowUnused = $true }
    @{ 'Invoke-CoolantAllocation' = $limitedFlow }
    @{ 'Invoke-CoolantAllocation' = @{ InputObject = $plates; TargetFailureRate = $Size * 1e-4 } }
    @{ 'Invoke-ResourceAllocation' = @{ InputObject = $gains; Total = 10 * $Size; AllowUnused = $true } }
    @{ 'Invoke-EconomicDispatch' = @{ InputObject = $generators; Load = 20 * $Size } }
    @{ 'Invoke-EconomicDispatch' = @{ InputObject = $generators; Load = (20 * $Size), (30 * $Size) } }
    @{ 'Get-LagrangeSumCurve' = @{ InputObject = $plates; Lambda = 1e-4, 1e-5 } }
    @{ 'Get-LagrangeSumCurve' = @{ InputObject = $plates; Lambda = 1e-4, 1e-5; PerItem = $true } }
    @{ 'Optimize-EffortSchedule' = @{ Periods = $Size; Target = 100; Gain = 4; Exponent = 0.5; Retention = 0.9 } }
    $nearestOnLine = @{ Objective = { $_[0] * $_[0] + $_[1] * $_[1] }; Equality = { $_[0] + $_[1] - 2 } }
    @{ 'Invoke-AugmentedLagrangian' = $nearestOnLine + @{ Start = 3, $Size } }
    @{ 'Get-FullerPolyaMap' = @{ InputObject = $relations; Known = 'x1' } }
    @{ 'Get-FullerPolyaMap' = @{ InputObject = Invoke-CoolantAllocation -InputObject $plates -TotalFlow $Size } }
    @{ 'Import-ReliabilityTable' = @{ InputObject = $stages } }
    @{ 'Import-ReliabilityTable' = @{ InputObject = $stages; ShowRoles = $true } }
    Get-ChildItem -LiteralPath "$PSScriptRoot/probes" -Filter *.ps1 | ForEach-Object { & $_.FullName $Size }
}

# The rows of a probe, then its summary if the cmdlet has one.
function Invoke-Probe([hashtable] $Probe) {
    $name, $arguments = @($Probe.Keys)[0], @($Probe.Values)[0]
    & $name @arguments -WarningAction SilentlyContinue
    if ((Get-Command $name).Parameters.ContainsKey('Summary')) {
        & $name @arguments -Summary -WarningAction SilentlyContinue
    }
}
