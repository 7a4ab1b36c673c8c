Describe 'Lives over a mission' {
    It 'measures <Why>' -ForEach @(
        @{ Why = 'a warm pair'; Table = 'Structure,Units,MTBF,Dormancy|Standby,2,1000,50%'
            Works = [math]::Exp(-1) * (3 - 2 * [math]::Exp(-0.5)) }
        @{ Why = 'a dormant rate'; Table = 'Structure,Units,MTBF,DormantFailureRate (FIT)|Standby,2,1000,500000'
            Works = [math]::Exp(-1) * (3 - 2 * [math]::Exp(-0.5)) }
        @{ Why = 'the word warm'; Table = 'Redundancy,MTBF,Dormancy|1oo2 warm,1000,1'
            Works = 2 / [math]::E - [math]::Exp(-2) }
        @{ Why = 'a warm Structure'; Table = 'Structure,Units,MTBF,Dormancy|warm,2,1000,0'; Works = 2 / [math]::E }
        @{ Why = 'a location'; Table = 'WeibullShape,WeibullScale,WeibullLocation|2,2000,500'
            Works = [math]::Exp(-1 / 16) }
        @{ Why = 'a mean life beside a location'
            Table = 'MTTF,WeibullShape,WeibullScale,WeibullLocation|2500,1,2000,500'; Works = [math]::Exp(-0.25) }
        @{ Why = 'late spares'; Table = 'Structure,Units,WeibullShape,WeibullScale,WeibullLocation|Standby,2,1,600,200'
            Works = 2 / [math]::E }
        @{ Why = 'units of which none could last alone'
            Table = 'Structure,Units,WeibullShape,WeibullScale,SwitchReliability|Standby,4,40,430,0.9'; Works = 0.81 }
        @{ Why = 'field data'; Table = 'Failures,Exposure|2,5000'; Works = [math]::Exp(-0.5) }
    ) {
        $rows = Get-Table $Table | Measure-SystemReliability -MissionTime 1000 -WarningAction Stop
        $rows.SystemReliability | Assert-Close $Works 1e-9
        $saved = $rows | ConvertTo-Csv | ConvertFrom-Csv
        ($saved | Measure-SystemReliability -WarningAction Stop).SystemReliability | Assert-Close $Works 1e-9
    }

    It 'takes a saved design with field data to another mission' {
        $saved = Get-Table 'Name,Failures,Exposure|A,2,5000' | Measure-SystemReliability -MissionTime 1000 |
            ConvertTo-Csv | ConvertFrom-Csv
        ($saved | Measure-SystemReliability -MissionTime 2000).SystemReliability | Assert-Close ([math]::Exp(-1))
    }

    It 'carries <Column> along unchecked where it has no use' -ForEach @(
        @{ Column = 'Dormancy (months)'; Cell = '18' }
        @{ Column = 'WeibullLocation'; Cell = 'TBD' }
        @{ Column = 'Exposure (mSv)'; Cell = 'high' }
    ) {
        $rows = Get-Table "Name,Reliability,Failures,$Column|A,0.9,3,$Cell" |
            Measure-SystemReliability -WarningAction Ignore
        $rows.SystemReliability, $rows.$Column | Should -Be 0.9, $Cell
        ($rows | Measure-SystemReliability -WarningAction Ignore).SystemReliability | Should -Be 0.9
    }

    It 'refuses <Table>' -ForEach @(
        @{ Id = 'InvalidInput'; Saying = 'means a Dormancy of 0.5'
            Table = 'Structure,MTBF,Dormancy,DormantFailureRate|Standby,1000,0.10,0.00050' }
        @{ Id = 'InvalidInput'; Saying = 'Dormancy'; Table = 'Structure,MTBF,Dormancy|Standby,1000,10' }
        @{ Id = 'InvalidInput'; Saying = 'Exposure'; Table = 'Failures,Exposure|3,' }
        @{ Id = 'NotSupported'; Saying = 'Dormancy'; Table = 'Structure,Units,MTBF|warm,2,1000' }
        @{ Id = 'NotSupported'; Saying = '0.2 to 50'; Table = 'Structure,WeibullShape,WeibullScale|Standby,0.1,1000' }
    ) {
        { Get-Table $Table | Measure-SystemReliability -MissionTime 1000 } | Assert-Refused $Id $Saying
    }

    It 'finds the design that trying all would, and has it on the frontier' {
        $parts = Get-Table ('Name,Structure,Required,MTBF,Dormancy,WeibullShape,WeibullScale,SwitchReliability,Cost' +
            '|Warm,Standby,2,4000,0.3,,,0.99,2|Worn,Standby,1,,,3,700,0.999,3|Early,Standby,1,,,0.6,3000,,4')
        $best = foreach ($warm in 2..8) {
            foreach ($worn in 1..4) {
                $parts | Select-Object *, @{ n = 'Units'; e = {
                        @{ Warm = $warm; Worn = $worn
                            Early = [math]::Max(0, [math]::Floor((30 - 2 * $warm - 3 * $worn) / 4)) }[$_.Name] } } |
                    Measure-SystemReliability -MissionTime 1000 -Summary -WarningAction Ignore
            }
        }
        $least = ($best.SystemUnreliability | Measure-Object -Minimum).Minimum
        foreach ($command in 'Optimize-Redundancy', 'Invoke-HierarchicalAllocation', 'Get-ReliabilityFrontier') {
            $found = @($parts | & $command -MissionTime 1000 -Budget 30 -WarningAction Stop)[-1]
            $found.SystemUnreliability | Assert-Close $least
            $found.Status | Should -Be Optimal
        }

        ($parts | Optimize-Redundancy -MissionTime 1000 -TargetReliability (0.999999 - $least))[0].TotalCost |
            Should -BeLessOrEqual 30
        { $parts | Optimize-Redundancy -MissionTime 1000 -TargetReliability 0.9999 } |
            Assert-Refused Infeasible 'switch'
    }
}

Describe 'Get-ReliabilityCurve' {
    It 'gives the mean life of <Why>' -ForEach @(
        @{ Why = 'three in parallel'; Table = 'Units,MTBF|3,600'; Mttf = 1100 }
        @{ Why = 'warm standby'; Table = 'Structure,Units,MTBF,Dormancy|Standby,3,600,0.5'; Mttf = 1300 }
        @{ Why = 'a thousand cold spares'; Table = 'Structure,Units,MTBF|Standby,1000,2'; Mttf = 2000 }
        @{ Why = 'early failures'; Table = 'WeibullShape,WeibullScale|0.1,10'; Mttf = 36288000 }
        @{ Why = 'a sudden end'; Table = 'WeibullShape,WeibullScale,WeibullLocation|1,3,1e6'; Mttf = 1000003 }
        @{ Why = 'Weibull standby'
            Table = 'Structure,Units,WeibullShape,WeibullScale,WeibullLocation|Standby,3,0.5,100,50'; Mttf = 750 }
        @{ Why = 'lives far apart'; Table = 'Name,Parent,Structure,MTBF|G,,Parallel,|A,G,,1e-3|B,G,,1e12'; Mttf = 1e12 }
        @{ Why = 'mixed parts'; Table = 'Name,Option,Units,MTBF|A,x,1,100|A,y,1,400'; Mttf = 420 }
        @{ Why = 'a part beside one that never fails'
            Table = 'Name,Quantity,Reliability,FailureRate|A,,1,|B,,,0|C,4,,0.01'; Mttf = 25 }
    ) {
        $curve = Get-Table $Table | Get-ReliabilityCurve -WarningAction Stop
        $curve[0].Mttf | Assert-Close $Mttf 1e-9
        $curve.Count, $curve[0].Time, $curve[0].SystemReliability | Should -Be 51, 0, 1
        $curve[-1].SystemReliability | Should -BeLessOrEqual 0.001
        (Get-Table $Table | Get-ReliabilityCurve -Time $curve[0].B10Life).SystemReliability | Assert-Close 0.9 1e-9
    }

    It 'gives the hazard rate of <Table> at <Time>' -ForEach @(
        @{ Table = 'MTBF|500|2000'; Time = 0; Rate = 0.0025 }
        @{ Table = 'MTBF|500|2000'; Time = 1e5; Rate = 0.0025 }
        @{ Table = 'Units,MTBF|2,1'; Time = 0; Rate = 0 }
        @{ Table = 'Units,MTBF|2,1'; Time = 1e-12; Rate = 2e-12 }
        @{ Table = 'Structure,Units,MTBF|Standby,2,1'; Time = 3; Rate = 0.75 }
        @{ Table = 'MTBF,WeibullShape,WeibullScale|4,,|,1.02,1'; Time = 0; Rate = 0.25 }
        @{ Table = 'Units,WeibullShape,WeibullScale|2,0.5,4'; Time = 0; Rate = 0.25 }
        @{ Table = 'WeibullShape,WeibullScale,WeibullLocation|0.5,1,100'; Time = 100.01; Rate = 5 }
        @{ Table = 'WeibullShape,WeibullScale,WeibullLocation|2,10,100'; Time = 100; Rate = 0 }
        @{ Table = 'Structure,Units,WeibullShape,WeibullScale,WeibullLocation|Standby,2,1,1,100'; Time = 200.01
            Rate = 0.01 / 1.01 }
    ) {
        (Get-Table $Table | Get-ReliabilityCurve -Time $Time).HazardRate | Assert-Close $Rate 1e-7
    }

    It 'has no end where nothing fails, and no first rate for early failures' {
        $perfect = Get-Table 'FailureRate|0' | Get-ReliabilityCurve -Summary
        $early = Get-Table 'WeibullShape,WeibullScale|0.9,10' | Get-ReliabilityCurve -Time 0
        $perfect.Mttf, $perfect.B10Life, $early.HazardRate | Should -Be (, [double]::PositiveInfinity * 3)
    }

    It 'follows a saved design, and agrees with measuring it' {
        $parts = Import-Csv (Get-Example relay-station.csv) | Select-Object * -ExcludeProperty Units
        $saved = $parts | Optimize-Redundancy -MissionTime '3 years' -Budget 16000 | ConvertTo-Csv | ConvertFrom-Csv
        $curve = $saved | Get-ReliabilityCurve -To '6 years' -Points 4 -WarningAction Stop
        $curve.Time | Should -Be 0, 17520, 35040, 52560
        foreach ($point in $curve[1..3]) {
            $point.SystemUnreliability |
                Assert-Close ($saved | Measure-SystemReliability -MissionTime $point.Time -Summary).SystemUnreliability
        }

        ($curve | Get-View) -join ' ' | Should -Match 'MTTF \d+ h \(.+ years\)'
    }

    It 'needs a time for a bare reliability, and says what it assumes' {
        $rows = Get-Table 'Name,Reliability,MTBF|Seal,0.9,|Pump,,1000'
        { $rows | Get-ReliabilityCurve } | Assert-Refused InvalidInput 'Seal', '-MissionTime'
        Get-Warning { $rows | Get-ReliabilityCurve -MissionTime 100 } | Should -BeLike "*'Seal'*constant failure rate*"
        ($rows | Get-ReliabilityCurve -MissionTime 100 -Time 200 -WarningAction Ignore).SystemReliability |
            Assert-Close (0.81 * [math]::Exp(-0.2))
    }

    It 'gives a common cause a finite mean life, and warns of the late points' {
        $rows = Get-Table 'Units,MTBF,CommonCause|2,1000,0.1'
        ($rows | Get-ReliabilityCurve -Summary -WarningAction Ignore).Mttf | Assert-Close (2000 - 1000 / 1.9) 1e-9
        Get-Warning { $rows | Get-ReliabilityCurve } | Should -BeLike '*too high*'
    }

    It 'refuses times that will not do' {
        $rows = Get-Table 'MTBF|1000'
        { $rows | Get-ReliabilityCurve -Time 5 -To 10 } | Assert-Refused InvalidInput '-To'
        { $rows | Get-ReliabilityCurve -Time 5, -1 } | Assert-Refused InvalidInput '-Time'
        { $rows | Get-ReliabilityCurve -Points 1e7 } | Assert-Refused LimitExceeded '-Points'
    }
}
