<#
.SYNOPSIS
A Pester runbook that fails when a design misses its reliability goal or its budget.

.DESCRIPTION
Copy it beside your design, and set the defaults below or pass them with New-PesterContainer -Data.
Write numbers with a decimal point and no grouping.

.EXAMPLE
Invoke-Pester ./Runbook.Tests.ps1 -CI
#>
param(
    # A table with the Units of each part, such as a solver's result saved by Export-Csv.
    [string] $Path = "$PSScriptRoot/plant-room-as-built.csv",

    # Hours, or a time with its unit. Give '' to use the time that a solver's result carries.
    [string] $MissionTime = '1 year',

    [string] $TargetReliability = '0.92',

    [string] $Budget = '35000'
)

Describe "The design in $(Split-Path -Leaf $Path)" {
    BeforeAll {
        # A cast would read '61,7' as 617.
        function Read-Number([string] $Text) {
            [decimal]::Parse($Text, [Globalization.NumberStyles]::Float, [cultureinfo]::InvariantCulture)
        }

        $time = if ($MissionTime) { @{ MissionTime = $MissionTime } } else { @{} }
        $design = @(Measure-SystemReliability -LiteralPath $Path @time -Importance)
        $system = $design[0]
    }

    It "has a reliability of at least $TargetReliability" {
        $weakest = $design | Where-Object Units | Sort-Object Criticality | Select-Object -Last 1

        # Unreliability keeps its digits where reliability has rounded to 1. The last factor forgives rounding alone.
        $allowed = [double] (1 - (Read-Number $TargetReliability)) * (1 + 1e-12)
        $system.SystemUnreliability |
            Should -BeLessOrEqual $allowed -Because "the reliability is $($system.SystemReliability) and the weakest part is $($weakest.Name)"
    }

    It "costs at most $Budget" {
        $system.TotalCost | Should -Not -BeNullOrEmpty -Because 'every part needs a Cost'
        $system.TotalCost | Should -BeLessOrEqual ([double] (Read-Number $Budget))
    }
}
