<#
.SYNOPSIS
A Pester runbook that fails when a design misses its goal for reliability or availability, or its budget.

.DESCRIPTION
Copy it beside your design, and set the defaults below or pass them with New-PesterContainer -Data.
Numbers are read as the cmdlets read them, so '97%' and '2 years' will do.

.EXAMPLE
Invoke-Pester ./Runbook.Tests.ps1 -CI
#>
param(
    # A table with the Units of each part, such as a solver's result saved by Export-Csv.
    [string] $Path = "$PSScriptRoot/plant-room-as-built.csv",

    # Hours, or a time with its unit. It replaces the time that a solver's result carries.
    [string] $MissionTime,

    # Used only for a design that needs a mission time and states none.
    [string] $DefaultMissionTime = '1 year',

    [object] $TargetReliability = '92%',

    # For plant that is repaired. It takes the place of TargetReliability, and no mission time is used.
    [object] $TargetAvailability,

    [object] $Budget = 35000,

    # Judges the design by its mean over the doubt in its failure rates.
    [switch] $Uncertainty
)

Describe "The design in $(Split-Path -Leaf $Path)" {
    BeforeAll {
        function Measure-Design([string] $Time) {
            $how = if ($TargetAvailability) { @{ Availability = $true } }
            elseif ($Time) { @{ MissionTime = $Time } }
            else { @{} }
            Measure-SystemReliability -LiteralPath $Path @how -Uncertainty:$Uncertainty -Importance
        }

        # Reads a goal as a cell of a table. A cast would refuse '97%', and read '61,7' as 617.
        function Read-Goal([hashtable] $Cells) {
            @{ Name = 'The goal' } + $Cells | Measure-SystemReliability -Summary
        }

        try { $design = @(Measure-Design $MissionTime) }
        catch {
            if ($MissionTime) { throw }
            $design = @(Measure-Design $DefaultMissionTime)
        }

        $system = $design[0]
    }

    $wanted = @{ Phrase = 'a reliability'; Measure = 'reliability'; Goal = $TargetReliability }
    if ($TargetAvailability) {
        $wanted = @{ Phrase = 'an availability'; Measure = 'availability'; Goal = $TargetAvailability }
    }

    It 'has <Phrase> of at least <Goal>' -ForEach $wanted {
        $loss = $system."SystemUn$measure"
        $loss | Should -Not -BeNullOrEmpty -Because 'a design for availability needs a TargetAvailability'

        $weakest = $design | Where-Object Units | Sort-Object Criticality | Select-Object -Last 1
        $reason = "the $measure is $($system."System$measure") and the weakest part is $($weakest.Name)"

        # Unreliability keeps its digits where reliability has rounded to 1. The factor forgives rounding alone.
        $allowed = (Read-Goal @{ Reliability = $goal }).SystemUnreliability * (1 + 1e-12)
        $loss | Should -BeLessOrEqual $allowed -Because $reason
    }

    It "costs at most $Budget" {
        $system.TotalCost | Should -Not -BeNullOrEmpty -Because 'every part needs a Cost'
        $system.TotalCost | Should -BeLessOrEqual (Read-Goal @{ Reliability = 1; Cost = $Budget }).TotalCost
    }
}
