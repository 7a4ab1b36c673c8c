<#
.SYNOPSIS
Stores one result of each kind, as CSV, JSON and Clixml, for the tests that later versions still read them.

.DESCRIPTION
Run it once for each release, on that release's build. Never edit or replace the files of an earlier one.

.EXAMPLE
dotnet tool exec PowerShell -- ./tests/Save-Results.ps1
#>
param(
    # The manifest of the module whose results are stored.
    [string] $Manifest = "$PSScriptRoot/../ReliabilityOpt.psd1"
)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
$module = Import-Module $Manifest -PassThru
Import-Module "$PSScriptRoot/Pester/Helpers.psm1"
$folder = "$PSScriptRoot/Pester/fixtures/results/$($module.Version)"
if (Test-Path -LiteralPath $folder) {
    throw "The results of version $($module.Version) are stored already."
}

$stages = ConvertTo-Table 'Name,Reliability,Cost,Part Number' 'Intake,0.8,1.2,007' 'Filter,0.7,2.3,F-2'
$options = ConvertTo-Table 'Stage,Option,Structure,Required,MTBF (hours),Switch Reliability,Unit Cost,Weight (kg)' `
    'Pump,Iron,KOutOfN,2,26000,,"$4,200",310' 'Pump,Steel,KOutOfN,2,52000,,"$6,900",280' `
    'Generator,,Standby,,20000,0.97,"$9,500",900'
$mixed = ConvertTo-Table 'Name,Option,Required,Reliability,Cost' 'Fan,Good,2,0.95,3' 'Fan,Cheap,2,0.8,2'
$tree = ConvertTo-Table 'Name,Parent,Structure,Reliability,Cost' 'Power,,Parallel,,' 'Mains,Power,,0.9,3' `
    'Diesel,Power,,0.8,2' 'Pump,,,0.95,1'
$curves = ConvertTo-Table 'Name,Parent,Structure,CostAlpha,CostBeta,MinReliability' 'Power,,Parallel,,,' `
    'Mains,Power,,250,3000,0.85' 'Diesel,Power,,500,2500,0.6' 'Controls,,Standby,60,800,0.8'
$built = ConvertTo-Table 'Level,Name,Quantity,Units,FIT,WeibullShape,WeibullScale,CommonCause' '1,Rack,2,,,,,' `
    '2,Card,4,1,900,,,' '2,Fan,,2,,1.8,60000,5%'
$nines = ConvertTo-Table 'Name,Reliability,Units' 'Relay,0.99999999999999999,1' 'Fuse,0.999999,3'
$plates = ConvertTo-Table 'Name,K,Min (l/min)' 'Radar,4e-5,1' 'Supply,9e-5,'
$rack = ConvertTo-Table 'Name,Power (W),ReferenceRate (FIT),ReferenceTemperature,ActivationEnergy,Max' `
    'Computer,165,420,55,0.7,0.015' 'Recorder,28,610,40,0.45,'
$points = ConvertTo-Table 'Name,Flow,FailureRate' 'A,1,9e-6' 'A,2,4e-6' 'A,3,2e-6' 'B,1,8e-6' 'B,4,2e-6'
$tests = ConvertTo-Table 'Name,Model,P,K' 'Vibration,Exponential,14,0.02' 'Heat,Saturation,22,80'
$units = ConvertTo-Table 'Name,A,B,C,Max (MW)' 'Gas,410,38.5,0.21,42' 'Diesel,120,55,0.4,20'
$valves = ConvertTo-Table 'Name,B,C,E,F,Max' 'North,8,0.01,30,0.1,90' 'South,9,0.01,20,0.2,90'
$steps = ConvertTo-Table 'Formula,Inputs,Output,Reversible' 'Rate = 1 / MTBF,MTBF,Rate,yes' `
    'Failures = Rate * Hours,"Rate, Hours",Failures,no'
$fence = @{ Objective = { $_[0] + $_[1] }; Inequality = { 100 - $_[0] * $_[1] }; Start = 12, 9; Min = 1 }
$growth = @{ Periods = 2; Target = 100; Gain = 4; Exponent = 0.5; Retention = 0.9 }

# Each name is the kind of result, followed by the variant where there are several.
$results = @{
    'Design.stages'        = $stages | Optimize-Redundancy -Budget 12
    'Design.target'        = $stages | Optimize-Redundancy -TargetReliability 0.99
    'Design.options'       = $options | Optimize-Redundancy -Budget 45000 -Limit @{ Weight = 3200 } -MissionTime 2190
    'Design.mixed'         = $mixed | Optimize-Redundancy -Budget 7 -AllowMixing
    'Design.tree'          = $tree | Invoke-HierarchicalAllocation -Budget 9
    'Design.unordered'     = $tree[1, 3, 0, 2] | Invoke-HierarchicalAllocation -Budget 9 -MinUnits 1
    'Design.curves'        = $curves | Invoke-HierarchicalAllocation -Budget 20000 -MinUnits 1
    'Design.coordination'  = $curves | Invoke-HierarchicalAllocation -Budget 20000 -MinUnits 1 -Method Coordination
    'Design.measured'      = $built | Measure-SystemReliability -MissionTime '1 year'
    'Design.importance'    = $tree | Measure-SystemReliability -Importance
    'Design.nines'         = $nines | Measure-SystemReliability
    'DesignSummary'        = $stages | Optimize-Redundancy -Budget 12 -Summary
    'DesignSummary.sweep'  = 8, 12 | ForEach-Object { $stages | Optimize-Redundancy -Budget $_ -Summary }
    'Frontier'             = $stages | Get-ReliabilityFrontier -Budget 6
    'FrontierSummary'      = $stages | Get-ReliabilityFrontier -Budget 6 -Summary
    'Relaxation'           = $stages | Get-RedundancyRelaxation -Budget 12
    'RelaxationSummary'    = $stages | Get-RedundancyRelaxation -Budget 12 -Summary
    'Apportionment'        = $stages | Invoke-ReliabilityApportionment -TargetReliability 0.9 -Method Equal
    'ApportionmentSummary' = $stages | Invoke-ReliabilityApportionment -TargetReliability 0.9 -Method Equal -Summary
    'Coolant.formula'      = $plates | Invoke-CoolantAllocation -TotalFlow 5 -MissionTime 1000
    'Coolant.thermal'      = $rack | Invoke-CoolantAllocation -TotalFlow '25 g/s' -InletTemperature 30
    'Coolant.points'       = $points | Invoke-CoolantAllocation -TotalFlow 5
    'Coolant.target'       = $plates | Invoke-CoolantAllocation -TargetFailureRate 5e-5
    'CoolantSummary'       = $plates | Invoke-CoolantAllocation -TotalFlow 5 -Summary
    'Resource'             = $tests | Invoke-ResourceAllocation -Total 200
    'ResourceSummary'      = $tests | Invoke-ResourceAllocation -Total 200 -Summary
    'Dispatch.smooth'      = $units | Invoke-EconomicDispatch -Load 50
    'Dispatch.valves'      = $valves | Invoke-EconomicDispatch -Load 100
    'Dispatch.profile'     = $units | Invoke-EconomicDispatch -Load 30, 50
    'DispatchSummary'      = $units | Invoke-EconomicDispatch -Load 50 -Summary
    'DispatchSummary.days' = $units | Invoke-EconomicDispatch -Load 30, 50 -Summary
    'SumCurve'             = $plates | Get-LagrangeSumCurve -Lambda 1e-5, 2e-5
    'SumCurveItem'         = $plates | Get-LagrangeSumCurve -Lambda 1e-5, 2e-5 -PerItem
    'Effort'               = Optimize-EffortSchedule @growth
    'EffortSummary'        = Optimize-EffortSchedule @growth -Summary
    'Constrained'          = Invoke-AugmentedLagrangian @fence
    'ConstrainedSummary'   = Invoke-AugmentedLagrangian @fence -Summary
    'MapStep.own'          = $steps | Get-FullerPolyaMap
    'MapStep.result'       = $stages | Get-RedundancyRelaxation -Budget 12 | Get-FullerPolyaMap
}

$null = New-Item -ItemType Directory -Path $folder
foreach ($name in $results.Keys) {
    $results[$name] | Export-Csv -LiteralPath "$folder/$name.csv"
    $results[$name] | ConvertTo-Json -Compress | Set-Content -LiteralPath "$folder/$name.json"
    $results[$name] | Export-Clixml -LiteralPath "$folder/$name.clixml"
}
