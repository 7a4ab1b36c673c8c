# Shows the main cmdlets on the files beside this one. './build.ps1 Demo' builds the module and runs it.

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../ReliabilityOpt.psd1"

function Show-Step([string] $Question, [scriptblock] $Command) {
    "=== $Question"
    "PS> $("$Command".Trim())"
    (& $Command | Out-String -Width 100).TrimEnd()
    ''
}

Push-Location -LiteralPath $PSScriptRoot
try {
    Show-Step 'How many units of each stage does a budget of 61.7 buy?' {
        Import-Csv four-stage.csv | Optimize-Redundancy -Budget 61.7
    }
    Show-Step 'Which parts carry a pump station through a quarter, within a budget and a weight limit?' {
        Optimize-Redundancy pump-station.csv -Budget 60000 -Limit @{ Weight = 3200 } -MissionTime 2190 -MaxUnits 4
    }
    Show-Step 'How should 0.05 kg/s of air be split over an avionics rack?' {
        Invoke-CoolantAllocation avionics-rack.csv -TotalFlow 0.05 -InletTemperature 25
    }
    Show-Step 'What would more air buy?' {
        Get-LagrangeSumCurve avionics-rack.csv -InletTemperature 25 -From 0.03 -To 0.09 -Points 4
    }
    Show-Step 'How should a budget be spread over a plant room, by the published coordination method?' {
        Invoke-HierarchicalAllocation plant-room.csv -Budget 50000 -MinUnits 1 -Method Coordination
    }
    Show-Step 'How reliable is the plant room as built, and where is it weak?' {
        Measure-SystemReliability plant-room-as-built.csv -MissionTime '1 year' -Importance
    }
}
finally {
    Pop-Location
}
