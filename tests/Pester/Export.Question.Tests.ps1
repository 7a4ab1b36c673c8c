BeforeAll {
    $parts = ConvertTo-Table 'Name,MTBF,Cost (€),Weight (kg)' 'Pump,26000,4200,30' 'Drive,40000,1750,8'
    $asked = 'Budget=20000; Limit Weight=120 kg; Currency=€'
    $design = $parts | Optimize-Redundancy -MissionTime '2 years' -Limit @{ Weight = 120 } -Budget '€20,000.00'
}

Describe 'ResultQuestion' {
    It 'holds the parameters as they were read, but for those that have a column' {
        $design.ResultQuestion | Should -BeExactly $asked, $asked
        $summary = Use-Culture de-DE {
            $parts | Optimize-Redundancy -Budget 2e4 -Limit @{ Weight = '120 kg' } -MissionTime 730d -Summary `
                -TimeLimit 9 -AllowMixing:$false -IgnoreColumn Note -Verbose:$false
        }
        $summary.ResultQuestion | Should -BeExactly 'Budget=20000; Limit Weight=120 kg; MissionTime=17520; Currency=€'
    }

    It 'keeps every nine of a target, a switch and a method' {
        $rows = $parts | Optimize-Redundancy -Target '99.9999999999999999%' -MissionTime 1 -AllowMixing -Method Exact
        $rows[0].ResultQuestion | Should -Match '^AllowMixing; Method=Exact; TargetReliability=0\.9{18};'
    }

    It 'is replaced, and never read, when a result is solved or measured again' {
        $design | Export-Csv TestDrive:/design.csv -UseQuotes AsNeeded
        (Measure-SystemReliability TestDrive:/design.csv -WarningAction Stop)[0].ResultQuestion |
            Should -BeExactly 'Currency=€'

        $again = Send-Remotely $design | Optimize-Redundancy -Budget 40000 -WarningAction Ignore
        $again[0].PSObject.Properties.Where({ $_.Name -like '*Question*' }).Value |
            Should -BeExactly 'Budget=40000; Currency=€'
        $again.Units | Should -Be ($parts | Optimize-Redundancy -Budget 40000 -MissionTime 17520).Units
    }

    It 'is dropped by a result that has no question of its own, and kept by an imported table' {
        $split = Invoke-CoolantAllocation (Get-Example cold-plates.csv) -TotalFlow 12
        ($split | Get-LagrangeSumCurve -PerItem -Points 2)[0].PSObject.Properties.Name |
            Should -Not -Contain ResultQuestion
        ($design | Import-ReliabilityTable)[0].ResultQuestion | Should -BeExactly $asked
    }

    It 'names a currency that only the budget or a scaled heading shows' {
        (ConvertTo-Table 'Name,Reliability,Cost' 'A,0.9,1' | Optimize-Redundancy -Budget '$2').ResultQuestion |
            Should -BeLike '*; Currency=$'
        (ConvertTo-Table 'Name,Reliability,Cost (k$)' 'A,0.9,1' | Optimize-Redundancy -Budget 2).ResultQuestion |
            Should -BeLike '*; Currency=k$'
    }
}
