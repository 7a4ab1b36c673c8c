Describe '-Uncertainty on designs' {
    BeforeAll {
        # The mean of a function of the factor by which a lognormal rate exceeds its mean.
        function Get-Mean([double] $ErrorFactor, [scriptblock] $OfFactor) {
            $sigma = [math]::Log($ErrorFactor) / 1.6448536269514722
            $sum = 0
            foreach ($z in (-32..44).ForEach({ $_ / 4 })) {
                $sum += (& $OfFactor ([math]::Exp($sigma * $z - $sigma * $sigma / 2))) * [math]::Exp(-$z * $z / 2)
            }

            $sum / 4 / [math]::Sqrt(2 * [math]::PI)
        }
    }

    It 'gives the mean of what is measured at each true rate: <Why>' -ForEach @(
        @{ Why = 'copies of a vote'; Table = 'Name,Required,Units,Quantity,FailureRate,MTTR|A,2,3,4,{0},30' }
        @{ Why = 'warm standby'
            Table = 'Name,Structure,Units,FailureRate,MTTR,Dormancy,SwitchReliability,Crews|' +
            'A,Standby,3,{0},30,0.2,0.99,1' }
        @{ Why = 'a common cause'; Table = 'Name,Units,FailureRate,MTTR,CommonCause|A,2,{0},30,0.1' }
        @{ Why = 'copies of a series under a backup'
            Table = 'Name,Parent,Structure,Quantity,Units,FailureRate,MTTR|P,,Parallel|G,P,,3|' +
            'A,G,,2,2,{0},30|B,G,,,,1e-5,5|C,P,,,,1e-3,9' }
        @{ Why = 'a shared block'
            Table = 'Name,Parent,Structure,Units,FailureRate,MTTR|P,,Parallel|G,P|H,P|' +
            'A,G;H,,2,{0},30|B,G,,,1e-4,5|C,H,,,1e-3,9' }
    ) {
        $doubted = Get-Table ($Table -f '0.0002') |
            Select-Object *, @{ n = 'ErrorFactor'; e = { $_.Name -eq 'A' ? 3 : '' } }
        foreach ($case in @(@{ MissionTime = 500 }, 'Unreliability'), @(@{ Availability = $true }, 'Unavailability')) {
            $asked, $fails = ($case[0] + @{ Summary = $true; WarningAction = 'Ignore' }), $case[1]
            $known = @{}
            $at = { param($factor) ($known[$factor] ??= Get-Table ($Table -f (0.0002 * $factor).ToString('R',
                [cultureinfo]::InvariantCulture)) | Measure-SystemReliability @asked) }
            $found = $doubted | Measure-SystemReliability @asked -Uncertainty
            $found."System$fails" | Assert-Close (Get-Mean 3 { param($factor) (& $at $factor)."System$fails" }) 1e-8
            $median = [math]::Exp(-[math]::Pow([math]::Log(3) / 1.6448536269514722, 2) / 2)
            $found."Upper$fails" | Assert-Close (& $at ($median * 3))."System$fails" 1e-8
            $found."Lower$fails" | Assert-Close (& $at ($median / 3))."System$fails" 1e-8
            $found.MostUncertain | Should -Be 'A'
        }

        $found.FailuresPerYear | Assert-Close (Get-Mean 3 { param($factor) (& $at $factor).FailuresPerYear }) 1e-8
    }

    It 'finds the percentiles and shares of a sum of gamma rates' {
        # Two gamma rates of shapes 1/2 and 3/2 add up to one of shape 2, whose points are 0.35536 and 4.7439.
        $rows = Get-Table 'Name,Failures,Exposure,FailureRate|A,0,1e9,|B,1,1e9,|C,,,0'
        $found = $rows | Measure-SystemReliability -MissionTime 1 -Uncertainty -WarningAction Stop
        $found[0].SystemUnreliability | Assert-Close 2e-9 1e-8
        $found[0].LowerUnreliability | Assert-Close 0.35536e-9 0.02
        $found[0].UpperUnreliability | Assert-Close 4.7439e-9 0.02
        $found[1].UncertaintyShare | Assert-Close 0.75 1e-7
        $found[2].UncertaintyShare, $found[0].MostUncertain | Should -Be 0, 'B'
        ($found | Get-View) -join ' ' | Should -Match '90% belief.*matters most is about B'

        $again = $found | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -Uncertainty -WarningAction Stop
        $again[0].UpperUnreliability, $again[0].SystemUnreliability |
            Should -Be $found[0].UpperUnreliability, $found[0].SystemUnreliability
        Get-Warning { $found | Measure-SystemReliability } | Should -BeLike '*solved with -Uncertainty*'
        ($found | Measure-SystemReliability -WarningAction Ignore)[0].PSObject.Properties.Name |
            Should -Not -Contain UpperUnreliability
    }

    It 'finds the design that trying all would: <Fails>' -ForEach @(
        @{ Asked = @{ MissionTime = 2000 }; Fails = 'SystemUnreliability'; Target = 'TargetReliability' }
        @{ Asked = @{ Availability = $true }; Fails = 'SystemUnavailability'; Target = 'TargetAvailability' }
    ) {
        $parts = Get-Table ('Name,Parent,Structure,Required,Quantity,MTBF,MTTR,ErrorFactor,SwitchReliability,Cost' +
            '|G,,Parallel|A,G,,,2,9000,50,10,,1|B,G,Standby,,,5000,20,2,0.95,3|C,,,2,,30000,90,5,,2')
        $Asked += @{ Uncertainty = $true; WarningAction = 'Ignore' }
        $all = foreach ($a in 0..4) {
            foreach ($b in 0..4) {
                $units = @{ A = $a; B = $b; C = [math]::Floor((18 - 2 * $a - 3 * $b) / 2) }
                if ($units.C -ge 2) { $parts | Select-Object *, @{ n = 'Units'; e = { $units[$_.Name] } } |
                    Measure-SystemReliability @Asked -Summary }
            }
        }
        $best = $all | Sort-Object $Fails | Select-Object -First 1
        foreach ($command in 'Optimize-Redundancy', 'Invoke-HierarchicalAllocation', 'Get-ReliabilityFrontier') {
            $found = @($parts | & $command -Budget 18 @Asked)[-1]
            $found.$Fails | Assert-Close $best.$Fails
            $found.($Fails -replace 'System', 'Upper') | Assert-Close $best.($Fails -replace 'System', 'Upper') 0.1
            $found.Status | Should -Be Optimal
        }

        $Asked[$Target] = 1 - $best.$Fails * 1.0001
        ($parts | Optimize-Redundancy @Asked -Summary).TotalCost | Should -Be $best.TotalCost
    }

    It 'prefers a proven part to a doubtful one' {
        $parts = Get-Table 'Name,Option,MTBF,ErrorFactor,Cost|Pump,Proven,50000,1.5,1|Pump,New,70000,10,1'
        ($parts | Optimize-Redundancy -MissionTime 1000 -Budget 3 -WarningAction Ignore).Option | Should -Be New
        ($parts | Optimize-Redundancy -MissionTime 1000 -Budget 3 -Uncertainty).Option | Should -Be Proven
        { $parts | Optimize-Redundancy -MissionTime 1000 -Budget 3 -Uncertainty -AllowMixing } |
            Assert-Refused NotSupported 'uncertain rate'
    }

    It 'warns of <Saying>' -ForEach @(
        @{ Saying = 'changes nothing'; Table = 'MTBF,Cost|1000,100' }
        @{ Saying = 'give MaxUnits'; Table = 'Required,MTBF,ErrorFactor,Cost|2,1000,10,1' }
    ) {
        Get-Warning { Get-Table $Table | Optimize-Redundancy -MissionTime 100 -Budget 200 -Uncertainty } |
            Should -BeLike "*$Saying*"
    }

    It 'claims no proof for a design that has as many units as are tried' {
        $table = Get-Table 'Required,MTBF,ErrorFactor,Cost|2,1000,10,1'
        ($table | Optimize-Redundancy -MissionTime 100 -Budget 200 -Uncertainty -WarningAction Ignore).Status |
            Should -Be Feasible
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a factor below 1'; Id = 'InvalidInput'; Saying = 'below 1'; Table = 'MTBF,ErrorFactor|1000,0.5' }
        @{ Why = 'a Weibull life'; Id = 'NotSupported'; Saying = 'Weibull'
            Table = 'WeibullShape,WeibullScale,ErrorFactor|2,1000,3' }
        @{ Why = 'a train'; Id = 'NotSupported'; Saying = "copies of 'T'"
            Table = 'Name,Parent,Units,MTBF,ErrorFactor|T,,2|A,T,,1000,3' }
        @{ Why = 'copies with a backup inside'; Id = 'NotSupported'; Saying = "copies of 'G'"
            Table = 'Name,Parent,Structure,Quantity,MTBF,ErrorFactor|G,,Parallel,2|A,G,,,1000,3|B,G,,,500' }
        @{ Why = 'mixed parts'; Id = 'NotSupported'; Saying = 'uncertain'
            Table = 'Name,Option,Units,MTBF,ErrorFactor|A,x,1,1000,3|A,y,1,500' }
    ) {
        { Get-Table $Table | Measure-SystemReliability -MissionTime 100 -Uncertainty } | Assert-Refused $Id $Saying
        $known = Get-Table $Table | Measure-SystemReliability -MissionTime 100 -Summary -WarningAction Ignore
        $known.SystemReliability | Should -BeGreaterThan 0.9
    }
}
