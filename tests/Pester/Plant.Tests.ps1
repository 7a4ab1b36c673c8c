BeforeAll {
    $station = Get-Example lift-station.csv
    $pair = 'Name,Units,MTBF,MTTR,Cost|Pump,2,90,10,5'
}

Describe 'Availability' {
    It 'gives every figure of a pair' {
        $row = Get-Table $pair | Measure-SystemReliability -Availability -WarningAction Stop
        $row.BlockUnavailability | Assert-Close 0.01
        $row.SystemAvailability | Assert-Close 0.99
        $row.DowntimePerYear | Assert-Close 87.6
        $row.FailuresPerYear | Assert-Close 17.52
        $row.MeanDownTime | Assert-Close 5
        $row.MeanUpTime | Assert-Close 495
        $row.PSObject.Properties.Name -match 'Reliability|MissionTime' | Should -BeNullOrEmpty
    }

    It 'reads <Table>' -ForEach @(
        @{ Table = 'Name,MTBF,MTTR,MDT|A,90,1,10'; Down = 0.1 }
        @{ Table = 'Name,MTBF (days),MTTR (min)|A,3.75,600'; Down = 0.1 }
        @{ Table = 'Name,WeibullShape,WeibullScale,MTTR|A,1,90,10'; Down = 0.1 }
        @{ Table = 'Name,FailureRate,MTTR|A,0,|B,0.1,10'; Down = 0.5 }
        @{ Table = 'Name,Units,MTBF,MTTR,Crews|A,2,10,10,1'; Down = 0.4 }
        @{ Table = 'Name,Units,MTBF,MTTR,Crews|A,2,10,10,unlimited'; Down = 0.25 }
        @{ Table = 'Name,Redundancy,MTBF,MTTR|A,duty/standby,10,10'; Down = 0.2 }
        @{ Table = 'Name,Structure,Units,MTBF,MTTR,DormantFailureRate|A,Standby,2,10,10,0.1'; Down = 0.25 }
        @{ Table = 'Name,Units,MTBF,MTTR,CommonCause|A,2,10,10,1'; Down = 0.5 }
        @{ Table = 'Name,Option,Units,MTBF,MTTR|A,x,1,90,10|A,y,1,1,1'; Down = 0.05 }
        @{ Table = 'Name,From,To,Structure,MTBF,MTTR|A,In,M,,90,10|W,M,Out,Link,,'; Down = 0.1 }
    ) {
        $system = Get-Table $Table | Measure-SystemReliability -Availability -Summary -WarningAction Stop
        $system.SystemUnavailability | Assert-Close $Down
    }

    It 'counts the failures of every copy of a train' {
        $trains = 'Name,Parent,Structure,Required,Units,MTBF,MTTR|Train,,Series,2,3,,|Pump,Train,,,,90,10'
        $expected = Get-Table 'Name,Required,Units,MTBF,MTTR|Pump,2,3,90,10' | Measure-SystemReliability -Availability
        (Get-Table $trains | Measure-SystemReliability -Availability -Summary).FailuresPerYear |
            Assert-Close $expected.FailuresPerYear
    }

    It 'refuses <Table>' -ForEach @(
        @{ Table = 'Name,MTBF,MTTR|Pump,90,10|Valve,90,'; Id = 'InvalidInput'; Saying = 'Valve', 'MTTR' }
        @{ Table = 'Name,MTBF|Pump,90'; Id = 'InvalidInput'; Saying = 'MTTR or MDT' }
        @{ Table = 'Name,Reliability,MTTR|Pump,0.9,10'; Id = 'InvalidInput'; Saying = 'Pump', 'MTBF' }
        @{ Table = 'Name,MTBF,MTTR,Crews|Pump,90,10,0'; Id = 'InvalidInput'; Saying = 'Pump', 'Crews' }
        @{ Table = 'Name,WeibullShape,WeibullScale,MTTR|Fan,2,90,10'; Id = 'NotSupported'; Saying = 'Fan', 'constant' }
        @{ Table = 'Name,CostAlpha,CostBeta,Cost,MTTR|Fan,2,9,12,10'; Id = 'NotSupported'; Saying = 'Fan', 'constant' }
        @{ Table = 'Name,MTBF,MTTR,SwitchReliability|Pump,90,10,0.9'; Id = 'NotSupported'; Saying = 'Standby' }
        @{ Table = 'Name,Parent,MTBF,MTTR,Crews|Skid,,,,1|Pump,Skid,90,10,'; Id = 'NotSupported'; Saying = 'Skid' }
        @{ Table = 'Name,Option,Units,MTBF,MTTR,Crews|A,x,1,9,1,1|A,y,1,8,1,1'; Id = 'NotSupported'; Saying = 'Crews' }
    ) {
        { Get-Table $Table | Measure-SystemReliability -Availability -WarningAction Ignore } |
            Assert-Refused $Id $Saying
    }

    It 'refuses parameters that contradict it' {
        $rows = Get-Table 'Name,MTBF,MTTR,Cost|Pump,90,10,5'
        { $rows | Measure-SystemReliability -Availability -MissionTime 5 } | Assert-Refused InvalidInput '-MissionTime'
        { $rows | Optimize-Redundancy -Availability -TargetReliability 0.9 } |
            Assert-Refused InvalidInput '-TargetAvailability'
        { $rows | Optimize-Redundancy -Availability } | Assert-Refused InvalidInput '-TargetAvailability'
        { $rows | Optimize-Redundancy -DowntimeCost 5 } | Assert-Refused InvalidInput '-ServiceLife'
        { $rows | Optimize-Redundancy -DowntimeCost 5 -ServiceLife 9 -Method Lagrange } |
            Assert-Refused NotSupported '-DowntimeCost'
    }

    It 'gives the best availability that one crew can reach, in <_>' -ForEach @(
        'Optimize-Redundancy', 'Invoke-HierarchicalAllocation'
    ) {
        $optimizer = $_
        { Get-Table 'Name,MTBF,MTTR,Crews,Cost|Pump,10,2,1,1' | & $optimizer -TargetAvailability 0.995 } |
            Assert-Refused Infeasible 'an availability of 0.995', '0.993262', 'crew'
    }

    It 'warns of spares that gain only by failing while they wait' {
        $table = Get-Table 'Name,Structure,MTBF,MTTR,Dormancy,SwitchReliability,Cost|Pump,Standby,900,7,0.1,0.9,1'
        Get-Warning { $table | Optimize-Redundancy -Availability -Budget 30 } | Should -Match 'never needed'
        Get-Warning { $table | Optimize-Redundancy -Availability -Budget 4 } | Should -BeNullOrEmpty
    }

    It 'leaves repair columns unchecked over a mission' {
        $row = Get-Table 'Name,MTBF,MTTR,Crews|Pump,100,TBD,some' | Measure-SystemReliability -MissionTime 100
        $row.SystemReliability | Assert-Close ([Math]::Exp(-1))
        $row.MTTR | Should -Be TBD
    }

    It 'keeps the abbreviations of the older parameters' {
        foreach ($name in 'Ta', 'Tar', 'Targ', 'Targe', 'Target', 'TargetR') {
            $arguments = @{ $name = 0.99; A = $true; S = $true; D = ','; Path = Get-Example four-stage.csv }
            (Optimize-Redundancy @arguments).SystemReliability | Should -BeGreaterThan 0.99
            (Invoke-HierarchicalAllocation @arguments).SystemReliability | Should -BeGreaterThan 0.99
        }
    }

    It 'shows <Hours> hours as <Shown>' -ForEach @(
        @{ Hours = 0.01; Shown = '36 s' }, @{ Hours = 0.5; Shown = '30 min' }, @{ Hours = 87.6; Shown = '87.6 h' }
        @{ Hours = 240; Shown = '10 days' }, @{ Hours = 87600; Shown = '10 years' }
    ) {
        Use-Culture en-US { [ReliabilityOpt.Display]::Duration($Hours) } | Should -Be $Shown
    }
}

Describe 'A result that is read again' {
    BeforeAll {
        $quiet = @{ Path = $station; IgnoreColumn = 'Owned'; Budget = 90000 }
    }

    It 'keeps its measure and its numbers through a CSV file' {
        $design = Optimize-Redundancy $station -Availability -Upgrade -Budget 30000 -AllowMixing
        $again = $design | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -WarningAction Stop
        foreach ($column in 'BlockUnavailability', 'FailuresPerYear', 'TotalCost', 'Buy') {
            $again.$column | Should -Be $design.$column
        }
    }

    It 'loses the columns of the other measure' {
        $mission = Optimize-Redundancy @quiet -MissionTime 1000 -WarningAction Ignore
        $longRun = $mission | Measure-SystemReliability -Availability -WarningAction Stop
        $longRun[0].PSObject.Properties.Name -match '^(Block|System)(Un)?reliability' | Should -BeNullOrEmpty
        $stated = $mission | Select-Object -ExcludeProperty Reliability, MissionTime
        $longRun.BlockUnavailability |
            Should -Be ($stated | Measure-SystemReliability -Availability).BlockUnavailability

        $back = $longRun | Measure-SystemReliability -MissionTime 1000
        $back.BlockUnreliability | Should -Be $mission.BlockUnreliability
        $back[0].PSObject.Properties.Name -match 'availability|PerYear|^Mean' | Should -BeNullOrEmpty
    }
}

Describe 'A column that nothing uses' {
    It 'may have any unit under <_>' -ForEach 'MTTR', 'Owned', 'Exposure', 'Dormancy', 'Node' {
        Set-Content "$TestDrive/noted.csv" "Name,MTBF,$_", ',h,mSv', 'Pump,1000,3'
        (Measure-SystemReliability "$TestDrive/noted.csv" -MissionTime 100 -WarningAction Ignore).SystemReliability |
            Assert-Close ([Math]::Exp(-0.1))
    }
}

Describe 'A dormancy that may be misread' {
    It 'draws a warning <Case>' -ForEach @(
        @{ Case = 'on a group'; Lines = 'G,,,,,0.5,|a,G,Standby,2,8000,,'; Says = '*not passed down*' }
        @{ Case = 'above the running rate'; Lines = 'a,,Standby,2,8000,,0.1'; Says = '*above the rate*' }
    ) {
        $table = Get-Table "Name,Parent,Structure,Units,MTBF,Dormancy,DormantFailureRate|$Lines"
        Get-Warning { $table | Measure-SystemReliability -MissionTime 10 } | Should -BeLike $Says
    }
}

Describe 'Life-cycle cost' {
    It 'warns of a service life that is probably in years' {
        Get-Warning { Optimize-Redundancy $station -DowntimeCost 300 -ServiceLife 15 } | Should -BeLike "*'15 years'*"
    }

    It 'is least at the best point of the frontier, in <_>' -ForEach @(
        'Optimize-Redundancy', 'Invoke-HierarchicalAllocation'
    ) {
        $plant = @{ Path = $station; Upgrade = $true; DowntimeCost = 300; ServiceLife = '15 years' }
        $least = Get-ReliabilityFrontier @plant -Budget 1e6 | Sort-Object LifeCycleCost | Select-Object -First 1
        $best = & $_ @plant -Summary -WarningAction Ignore
        $best.Status | Should -Be Optimal
        $best.LifeCycleCost | Assert-Close $least.LifeCycleCost
        $best.LifeCycleCost | Assert-Close ($best.TotalCost + 300 * 15 * $best.DowntimePerYear)
        $best.Bound | Assert-Close $best.LifeCycleCost 1e-9
    }
}

Describe '-Upgrade' {
    It 'pays only for what it buys, in every copy' {
        $table = Get-Table 'Name,Quantity,Owned,Reliability,Cost|Pump,2,1,0.9,10'
        $row = $table | Optimize-Redundancy -Upgrade -Budget 45 -WarningVariable said -WarningAction SilentlyContinue
        $row.Units, $row.Buy, $row.BlockCost, $row.TotalCost | Should -Be 3, 4, 40, 40
        "$said" | Should -Match 'in each of them'
    }

    It 'may leave a block as it stands, though it mixes parts and passes MaxUnits' {
        $table = Get-Table 'Name,Option,Owned,MaxUnits,Reliability,Cost|Pump,Old,2,2,0.5,1|Pump,New,1,2,0.6,1'
        $rows = $table | Optimize-Redundancy -Upgrade -Budget 9 -WarningAction Stop
        $rows.Units + $rows.Buy | Should -Be 2, 1, 0, 0
        ($rows | Measure-SystemReliability -Summary -WarningAction Stop).SystemUnreliability | Assert-Close 0.1
    }

    It 'counts owned units against other limits, and says what it takes out' {
        $table = Get-Table 'Name,Owned,Reliability,Cost,Weight|Pump,3,0.9,10,5'
        $row = $table | Optimize-Redundancy -Upgrade -Limit @{ Weight = 10 } -WarningVariable said 3> $null
        $row.Units, $row.Removed, $row.TotalWeight, $row.TotalCost | Should -Be 2, 1, 10, 0
        $row.OwnedUnreliability | Assert-Close 0.001
        ($row | Measure-SystemReliability -WarningAction Stop).PSObject.Properties.Name -match 'Removed|^Owned.' |
            Should -BeNullOrEmpty
        "$said" | Should -Match "takes owned units out of 'Pump'"
    }

    It 'measures the plant as it stands where no Units are given' {
        $rows = Measure-SystemReliability $station -Availability -Upgrade -WarningAction Stop
        $rows.Units | Should -Be 1, 2, 1, 2, 1
        $rows[0].TotalCost | Should -Be 0
    }

    It 'is needed for Owned to count' {
        $table = Get-Table 'Name,Owned,Reliability,Cost|Pump,3,0.9,10'
        Get-Warning { $table | Optimize-Redundancy -Budget 10 } | Should -Match '-Upgrade'
        ($table | Optimize-Redundancy -Budget 10 -WarningAction Ignore).Units | Should -Be 1
    }

    It 'refuses <Table>' -ForEach @(
        @{ Table = 'Name,Reliability,Cost|Pump,0.9,1'; Id = 'InvalidInput' }
        @{ Table = 'Name,Owned,CostAlpha,CostBeta|Pump,1,2,3'; Id = 'NotSupported' }
        @{
            Table = 'Name,Option,Structure,Owned,Reliability,Cost|A,x,Standby,1,0.9,1|A,y,Standby,1,0.8,1'
            Id = 'NotSupported'
        }
        @{ Table = 'Name,Parent,MaxUnits,Owned,Reliability,Cost|Train,,3,,,|Pump,Train,1,1,0.9,1'; Id = 'NotSupported' }
        @{ Table = 'Name,Parent,Owned,Reliability,Cost|Skid,,1,,|Pump,Skid,,0.9,1'; Id = 'NotSupported' }
    ) {
        { Get-Table $Table | Optimize-Redundancy -Upgrade -Budget 9 } | Assert-Refused $Id Owned
    }
}

Describe 'What a waiting unit uses' {
    BeforeAll {
        $table = Get-Table ('Name,Structure,MaxUnits,Reliability,Cost,Power,StandbyPower' +
            '|Radio,Standby,3,0.9,1,6,0.5|Fan,,3,0.9,1,2,0')
    }

    It 'counts against the limit in standby only, and again when the design is measured' {
        $rows = $table | Optimize-Redundancy -Limit @{ Power = 11 } -WarningAction Stop
        $rows.Units | Should -Be 3, 2
        ($rows | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -Summary).TotalPower | Should -Be 11
    }

    It 'is an ordinary column if -Limit names it' {
        $system = $table | Optimize-Redundancy -Limit @{ Power = 16; StandbyPower = 9 } -Summary
        $system.TotalPower, $system.TotalStandbyPower | Should -Be 16, 1
    }

    It 'must be in the unit of the limited column' {
        $mixed = Get-Table 'Name,Structure,Reliability,Cost,Power (W),Standby power (kW)|Radio,Standby,0.9,1,6,0.001'
        { $mixed | Optimize-Redundancy -Limit @{ Power = 11 } } | Assert-Refused InvalidInput 'different units'
    }
}
