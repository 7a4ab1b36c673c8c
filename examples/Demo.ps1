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
    Show-Step 'What should be added to a lift station, if an hour down costs 300?' {
        Optimize-Redundancy lift-station.csv -Upgrade -DowntimeCost 300 -ServiceLife '15 years'
    }
    Show-Step 'What is the cheapest trip system, with a vote and a shared supply, that reaches five nines?' {
        Optimize-Redundancy trip-system.csv -TargetAvailability '99.999%' -MinUnits 1
    }
    Show-Step 'How should 20,000 be spent on a cooling-water network with a cross-tie?' {
        Optimize-Redundancy cooling-water.csv -Availability -Budget 20000 -MinUnits 1
    }
    Show-Step 'Which failures together are likeliest to cause the top event of a fault tree?' {
        Import-FaultTree cooling-loss.xml | Get-MinimalCutSet -MissionTime 720 -First 4
    }
    Show-Step 'How long does a relay station with warm and wearing spares last?' {
        Get-ReliabilityCurve relay-station.csv -Time '1 year', '2 years', '5 years'
    }
    Show-Step 'Which spares keep eight ferries sailing, when their failure rates are only estimates?' {
        Optimize-SpareStock ferry-spares.csv -Systems 8 -TargetAvailability '98%' -Uncertainty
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

    'To get any of these as a page to print and sign, pipe it to Export-ReliabilityReport report.html.'
}
finally {
    Pop-Location
}
