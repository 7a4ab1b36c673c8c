BeforeAll {
    $fourStage = Import-Csv (Get-Example four-stage.csv)
    $station = @{ Path = Get-Example pump-station.csv; MissionTime = 8760 }
}

Describe 'Optimize-Redundancy' {
    It 'proves the best design, and shows the result once' {
        $rows = $fourStage | Optimize-Redundancy -Budget 61.7
        $rows.Units | Should -Be 6, 7, 6, 4
        $rows[0].SystemUnreliability | Assert-Close 0.001032740942021 1e-11
        $rows[0].Status | Should -BeExactly Optimal
        @($rows | Get-View | Where-Object { $_ -like 'System reliability 0.998967*' }).Count | Should -Be 1
    }

    It 'adds costs exactly' {
        $table = ConvertTo-Table 'Name,Reliability,Cost' 'A,0.9,0.1' 'B,0.9,0.2'
        ($table | Optimize-Redundancy -Budget 0.3 -Summary).TotalCost | Should -Be 0.3
    }

    It 'finds the cheapest design for a target, and bounds the cost' {
        $best = $fourStage | Optimize-Redundancy -TargetReliability '99%' -Budget 50 -Summary
        $best.TotalCost, $best.Bound, $best.Gap | Should -Be 44.6, 44.6, 0
    }

    It 'keeps a limit, totals it, and measures the same after a CSV file' {
        $rows = Optimize-Redundancy @station -Budget 60000 -Limit @{ Weight = 3200 } -AllowMixing
        $rows[0].TotalWeight | Should -Be 3126
        $rows[1].'Part Number' | Should -Be P-410S
        $measured = $rows | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -Summary
        $measured.SystemUnreliability | Assert-Close $rows[0].SystemUnreliability
    }

    It 'takes a limit on cost as the budget' {
        $best = $fourStage | Optimize-Redundancy -Budget 100 -Limit @{ Cost = 54 } -Summary
        $best.ShadowPrice | Should -Be ($fourStage | Optimize-Redundancy -Budget 54 -Summary).ShadowPrice
    }

    It 'gives a row for each part of a mix' {
        $table = ConvertTo-Table 'Name,Option,Reliability,Cost' 'Valve,Gate,0.99,3' 'Valve,Ball,0.9,2'
        $rows = $table | Optimize-Redundancy -Budget 5 -AllowMixing
        $rows.Option | Should -Be Gate, Ball
        $rows[0].SystemUnreliability | Assert-Close 0.001
        ($table | Optimize-Redundancy -Budget 5).Option | Should -Be Gate
    }

    It 'applies -MinUnits and -MaxUnits to rows that have none, and counts Quantity' {
        $lines = 'A,0.9,0,,5,', 'B,0.9,1,,,2', 'C,1,1,,,'
        $rows = ConvertTo-Table 'Name,Reliability,Cost,MinUnits,MaxUnits,Quantity' @lines |
            Optimize-Redundancy -Budget 100 -MinUnits 2 -MaxUnits 3
        $rows.Units | Should -Be 5, 3, 2
        $rows[0].TotalCost | Should -Be 8
    }

    It 'spends only what helps: <Case>' -ForEach @(
        @{ Case = 'a perfect part'; Row = 'A,1,2,,'; Units = 1 }
        @{ Case = 'a switch that never works'; Row = 'A,0.9,2,Standby,0'; Units = 1 }
        @{ Case = 'a chance of failure that underflows'; Row = 'A,0.8,2,,'; Units = 430 }
    ) {
        $table = ConvertTo-Table 'Name,Reliability,Cost,Structure,SwitchReliability' $Row
        $row = $table | Optimize-Redundancy -Budget 1e9 -WarningAction Ignore
        $row.Units, $row.Status | Should -Be $Units, Optimal
    }

    It 'gives -Method <_> a bound that the optimum keeps' -ForEach Lagrange, Hypercube, Rounding {
        $shortcut = $fourStage | Optimize-Redundancy -Budget 54 -Method $_ -Summary
        $shortcut.Status | Should -BeExactly Feasible
        $shortcut.SystemUnreliability | Should -BeGreaterThan 0.0038068
        $shortcut.Bound | Should -BeGreaterThan (1 - 0.0038067)
    }

    It 'warns that a Units column is not used' {
        $table = ConvertTo-Table 'Name,Reliability,Cost,Units' 'A,0.9,1,7'
        $row = $table | Optimize-Redundancy -Budget 2 -WarningVariable warned -WarningAction SilentlyContinue
        $row.Units | Should -Be 2
        "$warned" | Should -BeLike '*Units*MinUnits*'
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'no goal'; With = @{}; Id = 'InvalidInput'; Saying = '-Budget', '-TargetReliability' }
        @{ Case = 'too small a budget'; With = @{ Budget = 11 }; Id = 'Infeasible'; Saying = '11.4' }
        @{
            Case = 'a target beyond the budget'; Id = 'Infeasible'; Saying = '0.99333', '81.1'
            With = @{ Budget = 50; TargetReliability = 0.9999 }
        }
        @{
            Case = 'a target beyond MaxUnits'; Id = 'Infeasible'; Saying = 'Filter', 'MaxUnits'
            With = @{ MaxUnits = 2; TargetReliability = 0.99 }
        }
        @{
            Case = 'a limit with no column'; Id = 'InvalidInput'; Saying = 'Weight'
            With = @{ Budget = 50; Limit = @{ Weight = 1 } }
        }
    ) {
        { $fourStage | Optimize-Redundancy @With } | Assert-Refused $Id $Saying
    }

    It 'refuses <Case>' -ForEach @(
        @{
            Case = 'a free part'; Id = 'Unbounded'; Saying = 'Fuse', 'MaxUnits'
            Lines = 'Name,Reliability,Cost', 'Fuse,0.9,0'
        }
        @{
            Case = 'too many units'; Id = 'LimitExceeded'; Saying = 'Fuse', '10,000'
            Lines = 'Name,Reliability,Cost', 'Fuse,0.0001,0.0001'
        }
        @{
            Case = 'a mix in standby'; Id = 'NotSupported'; Saying = 'standby'
            Lines = 'Name,Option,Structure,Reliability,Cost', 'A,X,Standby,0.9,1', 'A,Y,Standby,0.8,1'
        }
        @{
            Case = 'a mix with a common cause'; Id = 'NotSupported'; Saying = 'common cause'
            Lines = 'Name,Option,CommonCause,Reliability,Cost', 'A,X,0.1,0.9,1', 'A,Y,,0.8,1'
        }
    ) {
        { ConvertTo-Table @Lines | Optimize-Redundancy -Budget 10 -AllowMixing } | Assert-Refused $Id $Saying
    }

    It 'refuses a part that no limit holds back when there is no budget' {
        $table = ConvertTo-Table 'Name,Reliability,Cost,Weight' 'Licence,0.9,1,0'
        { $table | Optimize-Redundancy -Limit @{ Weight = 5 } } | Assert-Refused Unbounded Licence, '-Budget'
    }

    It 'names the switch when no number of spares reaches a target' {
        { Optimize-Redundancy @station -TargetReliability 0.999 } |
            Assert-Refused Infeasible '0.98636', Generator, switch
    }

    It 'gives both cures for limits that fail only together' {
        $table = ConvertTo-Table 'Name,Option,Reliability,Cost,Weight' 'A,Light,0.9,9,1' 'A,Cheap,0.9,1,7'
        { $table | Optimize-Redundancy -Budget 5 -Limit @{ Weight = 5 } } |
            Assert-Refused Infeasible 'budget to at least 9', 'Weight to at least 7'
    }

    Context 'on a search too hard to finish' {
        BeforeAll {
            $random = [Random]::new(1)
            $hard = @{ Budget = 5700; Limit = @{} }
            $hard.InputObject = foreach ($index in 0..1199) {
                $reliability = $random.Next(7500, 9800) / 1e4
                $cost = $random.Next(100, 1200) / 100
                $row = @{ Name = "S$($index -shr 2)"; Option = "P$index"; Reliability = $reliability; Cost = $cost }
                foreach ($name in 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H') {
                    $row["Load$name"] = $random.Next(100, 1200) / 100
                    $hard.Limit["Load$name"] = 5700
                }

                $row
            }
        }

        It 'returns its best design at the time limit' {
            $keepWarnings = @{ WarningVariable = 'warned'; WarningAction = 'SilentlyContinue' }
            $best = Optimize-Redundancy @hard -TimeLimit 0.2 -Summary @keepWarnings
            $best.Status | Should -BeExactly Feasible
            $best.Bound | Should -BeGreaterThan $best.SystemReliability
            "$warned" | Should -BeLike '*-TimeLimit*'
        }

        It 'shows progress, and stops when the pipeline does' {
            $shell = [powershell]::Create().AddScript({
                    param($Manifest, $Problem)
                    Import-Module $Manifest
                    Optimize-Redundancy @Problem
                }).AddArgument("$PSScriptRoot/../../ReliabilityOpt.psd1").AddArgument($hard)
            try {
                $running = $shell.BeginInvoke()
                while (-not $running.IsCompleted -and 'Optimize-Redundancy' -notin $shell.Streams.Progress.Activity) {
                    Start-Sleep -Milliseconds 20
                }

                $shell.Stop()
                $shell.InvocationStateInfo.State | Should -Be Stopped
                $shell.Streams.Warning | Should -BeNullOrEmpty
            }
            finally {
                $shell.Dispose()
            }
        }
    }
}
