BeforeAll {
    $ship = @{ Path = Get-Example ship-services.csv; WarningAction = 'Ignore' }
    $lines = 'Pair,,Parallel,,,', 'Left,Pair,,2,10,3', 'Right,Pair,,3,10,2'
    $curves = ConvertTo-Table 'Name,Parent,Structure,CostAlpha,CostBeta,Weight' @lines

    function Get-Refusal([scriptblock] $Command) {
        try { $null = & $Command } catch { "$_" }
    }
}

Describe 'Any block table' {
    It 'gets the same design from both optimisers and the frontier, with <Case>' -ForEach @(
        @{ Case = 'a budget'; With = @{} }
        @{ Case = 'a limit'; With = @{ Limit = @{ Weight = 2400 } } }
        @{ Case = 'mixing'; With = @{ AllowMixing = $true } }
        @{ Case = 'a limit and mixing'; With = @{ Limit = @{ Weight = 2400 }; AllowMixing = $true } }
    ) {
        $rows = Optimize-Redundancy @ship @With -Budget 42000
        $rows[0].Status | Should -Be Optimal
        $rows | ConvertTo-Csv | Should -Be (Invoke-HierarchicalAllocation @ship @With -Budget 42000 | ConvertTo-Csv)
        $frontier = Get-ReliabilityFrontier @ship @With -Budget 42000
        $frontier[-1].SystemUnreliability | Assert-Close $rows[0].SystemUnreliability
        $measured = $rows | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -Summary
        $measured.SystemUnreliability | Assert-Close $rows[0].SystemUnreliability
    }

    It 'mixes parts in a tree where that is best' {
        $lines = 'G,,Parallel,,,,', 'A,G,,Cheap,0.9,1,3', 'A,G,,Light,0.9,3,1', 'B,G,,,0.5,9,9'
        $table = ConvertTo-Table 'Name,Parent,Structure,Option,Reliability,Cost,Weight' @lines
        $rows = $table | Optimize-Redundancy -Budget 4 -Limit @{ Weight = 4 } -AllowMixing -WarningAction Ignore
        $rows.Where({ $_.Name -eq 'A' }).Units | Should -Be 1, 1
        $rows[0].SystemUnreliability | Assert-Close 0.01
        $rows[0].TotalWeight | Should -Be 4
    }

    It 'keeps a limit beside cost curves' {
        # The weight allows one Right alone, which then gets all the money.
        $best = $curves | Optimize-Redundancy -Budget 40 -Limit @{ Weight = 2 } -Summary -WarningAction Ignore
        $best.SystemReliability | Assert-Close ([Math]::Exp(-3 / 30)) 1e-9
        $best.Status | Should -Be Optimal
    }

    It 'is refused by a published method that has no rule for it, which names one that has' {
        { Optimize-Redundancy @ship -Budget 42000 -Method Lagrange } |
            Assert-Refused NotSupported Power, '-Method Exact'
        { $curves | Get-RedundancyRelaxation -Budget 40 } | Assert-Refused NotSupported Pair, Optimize-Redundancy
        { Invoke-HierarchicalAllocation @ship -Budget 42000 -AllowMixing -Method Coordination } |
            Assert-Refused NotSupported '-AllowMixing', '-Method Global'
        { $curves | Optimize-Redundancy -Limit @{ Weight = 9 } } | Assert-Refused Unbounded Left, '-Budget'
    }
}

Describe 'The advice of a design error works:' {
    It 'a budget above the foot of the cost curves, given <_>' -ForEach 1, 10, 10.0001 {
        $budget = $_
        (Get-Refusal { $curves | Optimize-Redundancy -Budget $budget }) -match 'at least ([\d.]+)\.$' | Should -BeTrue
        $best = $curves | Optimize-Redundancy -Budget $Matches[1] -Summary -WarningAction Ignore
        $best.SystemReliability | Should -BeGreaterThan 0
    }

    It 'the least limit of a tree' {
        $message = Get-Refusal { Optimize-Redundancy @ship -Budget 42000 -Limit @{ Weight = 100 } }
        $message | Should -BeLike '*Weight to at least 815.'
        (Optimize-Redundancy @ship -Budget 42000 -Limit @{ Weight = 815 } -Summary).TotalWeight | Should -Be 815
    }

    It 'the best reliability within reach, with <Case>' -ForEach @(
        @{ Case = 'no cap'; With = @{} }
        @{ Case = 'a budget'; With = @{ Budget = 20000 } }
        @{ Case = 'a limit'; With = @{ Limit = @{ Weight = 1500 }; AllowMixing = $true } }
    ) {
        $message = Get-Refusal { Optimize-Redundancy @ship @With -TargetReliability 0.99999999 }
        $message -match 'best reachable is ([\d.]+)\.' | Should -BeTrue
        (Optimize-Redundancy @ship @With -TargetReliability $Matches[1] -Summary).Status | Should -Be Optimal
    }

    It 'the budget that a target needs' {
        $message = Get-Refusal { Optimize-Redundancy @ship -Budget 20000 -TargetReliability 0.999 }
        $message -match 'needs a budget of (\d+)\.' | Should -BeTrue
        $best = Optimize-Redundancy @ship -Budget $Matches[1] -TargetReliability 0.999 -Summary
        $best.TotalCost | Should -Be $Matches[1]
    }
}
