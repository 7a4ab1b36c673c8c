Describe 'Invoke-CoolantAllocation' {
    BeforeAll {
        $plain = ConvertTo-Table 'Name,K,Part' 'Radar,4,R-1' 'Supply,9,S-1' 'Processor,25,P-1'
        $rack = Import-Csv (Get-Example avionics-rack.csv)
        $points = ConvertTo-Table 'Name,Flow,FailureRate,Max' 'A,3,2,' 'B,1,8,' 'A,1,9,' 'A,2,4,2.5' 'B,4,2,'
    }

    It 'shares flow by the root of K, and carries the input along' {
        $rows = $plain | Invoke-CoolantAllocation -TotalFlow 20 -MissionTime 0.1
        $rows.Flow | Should -Be 4, 6, 10
        $rows.Part | Should -Be 'R-1', 'S-1', 'P-1'
        $first = $rows[0]
        $first.SystemFailureRate, $first.Bound, $first.Gap, $first.ShadowPrice, $first.Status |
            Should -Be 5, 5, 0, 0.25, 'Optimal'
        $first.SystemReliability | Assert-Close ([Math]::Exp(-0.5))
    }

    It 'finds the least flow for a target, with a bound on the flow' {
        $summary = $plain | Invoke-CoolantAllocation -TargetFailureRate 5 -Summary
        $summary.TotalFlow | Assert-Close 20
        $summary.Bound | Assert-Close 20 1e-9
        $summary.Status | Should -Be Optimal
    }

    It 'finds the least flow where every steep curve has a Max' {
        $summary = ConvertTo-Table 'Name,K,Exponent,Max' 'A,1,3,2' 'B,16,3,3' |
            Invoke-CoolantAllocation -TargetFailureRate 3 -Summary
        $summary.TotalFlow | Assert-Close 3
        $summary.Status | Should -Be Optimal
    }

    It 'gives like rows a round flow' {
        (ConvertTo-Table 'Name,K,Max' 'A,1,' 'B,1,' 'C,1,0.5' 'D,1,' | Invoke-CoolantAllocation -TotalFlow 3.5).Flow |
            Should -Be 1, 1, 0.5, 1
    }

    It 'blames the temperature limits for a flow that is too small' {
        { $rack | Invoke-CoolantAllocation -TotalFlow 0.005 -InletTemperature 30 } |
            Assert-Refused Infeasible '0.0149', 'MaxTemperature'
    }

    It 'warns of a bare number that may be in the unit of a heading' {
        $null = $rack |
            Invoke-CoolantAllocation -TargetFailureRate 5000 -InletTemperature 30 -WarningVariable warned `
            -WarningAction SilentlyContinue
        "$warned" | Should -Match "'5000 FIT'"
        $bounded = $rack | Select-Object *, @{ Name = 'Min (g/s)'; Expression = { 1 } }
        $null = $bounded |
            Invoke-CoolantAllocation -TotalFlow 40 -InletTemperature 30 -WarningVariable warned `
            -WarningAction SilentlyContinue
        "$warned" | Should -Match "'40 g/s'"
        ($bounded | Invoke-CoolantAllocation -TargetFailureRate 5e-6 -InletTemperature 30 -WarningAction Stop).Count |
            Should -Be 6
    }

    It 'warns once of all the curves that their points cut short' {
        $table = ConvertTo-Table 'Name,Flow,FailureRate,Max' 'A,1,2,9' 'A,2,1,' 'B,1,2,9' 'B,2,1,'
        $null = $table | Invoke-CoolantAllocation -TotalFlow 3 -WarningVariable warned -WarningAction SilentlyContinue
        $warned.Count, ("$warned" -match "'A', 'B'") | Should -Be 1, $true
    }

    It 'keeps every thermal part within its limit' {
        $rows = $rack | Invoke-CoolantAllocation -TotalFlow '20 g/s' -InletTemperature '86 °F'
        $rows[0].TotalFlow | Assert-Close 0.02
        $rows[0].InletTemperature | Assert-Close 30
        $rows.Where({ $_.Temperature -gt $_.MaxTemperature }) | Should -BeNullOrEmpty
        $rows[-1].Position | Should -Be AtMin
        $rows[-1].Temperature | Assert-Close 85
    }

    It 'says so when it assumes the inlet temperature' {
        $null = $rack | Invoke-CoolantAllocation -TotalFlow 0.04 -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -Match '25 °C'
    }

    It 'joins the measured points of a name into one row' {
        $rows = $points | Invoke-CoolantAllocation -TotalFlow 9 -AllowUnused
        $rows.Flow | Should -Be 2.5, 4
        $rows[0].MeasuredPoints, $rows[0].TotalFlow, $rows[0].Unused, $rows[0].ShadowPrice |
            Should -Be '(1, 9) (2, 4) (3, 2)', 6.5, 2.5, 0
    }

    It 'solves its own result again after a CSV file in <_>' -ForEach 'en-US', 'de-DE' {
        $thermal = @{ TotalFlow = 0.04; InletTemperature = 40; HeatCapacity = 900; MissionTime = 1000 }
        $results = ($rack | Invoke-CoolantAllocation @thermal), ($points | Invoke-CoolantAllocation -TotalFlow 6.25)
        foreach ($first in $results) {
            $again = Use-Culture $_ { $first | ConvertTo-Csv } | ConvertFrom-Csv |
                Invoke-CoolantAllocation -TotalFlow $first[0].TotalFlow -WarningAction Stop
            $again | ConvertTo-Csv | Should -Be ($first | ConvertTo-Csv)
        }
    }

    It 'converts a K given in FIT' {
        (ConvertTo-Table 'Name,K (FIT),BaseRate (FIT)' 'A,400,100' |
            Invoke-CoolantAllocation -TotalFlow 2).FailureRate | Assert-Close 3e-7
    }

    It 'warns of known columns that it does not use' {
        $null = ConvertTo-Table 'Name,K,MTBF,Flow' 'A,4,1000,3' |
            Invoke-CoolantAllocation -TotalFlow 1 -InletTemperature 20 -WarningVariable warned `
            -WarningAction SilentlyContinue
        "$warned" | Should -Match "'MTBF'.*'Flow'.*InletTemperature"
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a repeated name'; Id = 'InvalidInput'; Saying = 'same name'; Lines = 'Name,K', 'A,4', 'a,9' }
        @{ Why = 'bad cells together'; Id = 'InvalidInput'; Saying = '3 faults';
            Lines = 'Name,K,Min,Max', 'A,-4,,', 'B,,1,', 'C,1,3,2' }
        @{ Why = 'two models in a row'; Id = 'NotSupported'; Saying = 'MaxTemperature';
            Lines = 'Name,K,MaxTemperature', 'A,4,90' }
        @{ Why = 'a resource table'; Id = 'NotSupported'; Saying = 'Invoke-ResourceAllocation';
            Lines = 'Name,Model,P,K', 'A,Saturation,4,2' }
        @{ Why = 'copies'; Id = 'NotSupported'; Saying = 'Quantity'; Lines = 'Name,K,Quantity', 'A,4,2' }
        @{ Why = 'two rates at one flow'; Id = 'InvalidInput'; Saying = 'second';
            Lines = 'Name,Flow,FailureRate', 'A,1,2', 'A,1,3' }
        @{ Why = 'more flow than fits'; Id = 'Infeasible'; Saying = '-AllowUnused'; Lines = 'Name,K,Max', 'A,4,2' }
        @{ Why = 'a limit that no flow meets'; Id = 'Infeasible'; Saying = '125 °C'
            Lines = 'Name,Power,ThermalResistance,ReferenceRate,ReferenceTemperature,ActivationEnergy,MaxTemperature',
                'A,100,1,1e-7,55,0.7,90'
        }
    ) {
        { ConvertTo-Table @Lines |
            Invoke-CoolantAllocation -TotalFlow 5 -InletTemperature 25 -WarningAction SilentlyContinue } |
            Assert-Refused $Id $Saying
    }

    It 'refuses a flow in another unit than the table''s' {
        { Invoke-CoolantAllocation -Path (Get-Example cold-plates.csv) -TotalFlow '3 gpm' } |
            Assert-Refused InvalidInput 'l/min'
    }

    It 'shows the system once, within 100 columns' {
        Set-StrictMode -Version Latest
        $lines = $rack | Invoke-CoolantAllocation -TotalFlow 0.04 -InletTemperature 30 -MissionTime 5000 | Get-View
        @($lines -match 'System failure rate \d.*reliability 0\.9').Count | Should -Be 1
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }
}
