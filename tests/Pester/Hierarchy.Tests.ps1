BeforeAll {
    $plant = Get-Example plant-room.csv
    $twinLines = 'Pair,,Parallel,,,', 'Left,Pair,,16,20,1', 'Right,Pair,,16,20,1'
    $twins = ConvertTo-Table 'Name,Parent,Structure,CostAlpha,CostBeta,MaxUnits' @twinLines
    $feedLines = 'Feeds,,Parallel,,', 'A,Feeds,,0.9,0.1', 'B,Feeds,,0.995,0.2', 'Bus,,,0.99,0.2'
    $feeds = ConvertTo-Table 'Name,Parent,Structure,Reliability,Cost' @feedLines
    $keepWarnings = @{ WarningVariable = 'warned'; WarningAction = 'SilentlyContinue' }

    function New-Chain([int] $Levels) {
        foreach ($level in 1..$Levels) {
            $parent = $level -gt 1 ? "G$($level - 1)" : ''
            $structure = $level % 2 ? 'Series' : 'Parallel'
            @{ Name = "G$level"; Parent = $parent; Structure = $structure; CostAlpha = ''; CostBeta = '' }
        }

        foreach ($level in 1..$Levels) {
            @{ Name = "L$level"; Parent = "G$level"; Structure = ''; CostAlpha = 2; CostBeta = 10 + $level % 7 }
        }
    }
}

Describe 'Invoke-HierarchicalAllocation' {
    It 'proves the optimum that the coordination method misses' {
        $best = $twins | Invoke-HierarchicalAllocation -Budget 50 -Summary
        $best.SystemReliability | Assert-Close ([Math]::Exp(-16 / 30))
        $best.Status | Should -Be Optimal
        $best.Bound | Should -BeGreaterOrEqual $best.SystemReliability
        $best.Gap | Should -BeLessOrEqual 1e-4

        $local = $twins | Invoke-HierarchicalAllocation -Budget 50 -Method coordination -Summary
        $local.SystemReliability | Assert-Close (1 - [Math]::Pow(1 - [Math]::Exp(-16 / 5), 2))
        $local.Status | Should -Be Feasible
        $local.Bound | Should -BeNullOrEmpty
    }

    It 'gives every block a row, with its share of the money and the value of more' {
        $rows = Invoke-HierarchicalAllocation -Path $plant -Budget 40000 -MinUnits 1 -Tolerance 1e-7
        $rows.Name | Should -Be (Import-Csv $plant).Name
        ($rows | Where-Object Depth -EQ 0 | Measure-Object BlockCost -Sum).Sum | Assert-Close 40000
        $rows[0].TotalCost | Should -BeLessOrEqual 40000
        $rows[0].Gap | Should -BeLessOrEqual 1e-7
        $leaves = $rows | Where-Object Name -In Transformer, Chiller, Controls
        $leaves | ForEach-Object { $_.MarginalValue | Assert-Close $_.ShadowPrice 1e-8 }
    }

    It 'shows an indented tree within 100 columns' {
        $view = Invoke-HierarchicalAllocation -Path $plant -Budget 40000 -WarningAction Ignore | Get-View
        $view -match '^ {4,}Transformer' | Should -HaveCount 1
        ($view | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }

    It 'finds the cheapest design for a target' {
        $summary = @{ Path = $plant; Summary = $true; WarningAction = 'Ignore' }
        $reached = (Invoke-HierarchicalAllocation @summary -Budget 40000).SystemReliability
        $cheapest = Invoke-HierarchicalAllocation @summary -TargetReliability $reached
        $cheapest.TotalCost | Assert-Close 40000 1e-4
        $cheapest.Bound | Should -BeLessOrEqual $cheapest.TotalCost
        $cheapest.Status | Should -Be Optimal
    }

    It 'names the leaves that get no units, and fits them on request' {
        $rows = $feeds | Invoke-HierarchicalAllocation -Budget 0.5 @keepWarnings
        $rows.Units | Should -Be $null, 1, 1, 1
        $warned | Should -BeNullOrEmpty
        $null = $feeds | Invoke-HierarchicalAllocation -Budget 0.3 @keepWarnings
        "$warned" | Should -BeLike "*'B'*-MinUnits 1*"
        { $feeds | Invoke-HierarchicalAllocation -Budget 0.3 -MinUnits 1 } |
            Assert-Refused Infeasible 'least budget is 0.5'
    }

    It 'warns where CommonCause overrates units that almost never work' {
        $steep = @{ Name = 'Valve'; CostAlpha = 1000; CostBeta = 1; CommonCause = 0.1 }
        $null = $steep | Invoke-HierarchicalAllocation -Budget 10 @keepWarnings
        "$warned" | Should -BeLike "*'Valve' almost never work*MinReliability*"
        $null = $steep + @{ MinReliability = 0.5 } | Invoke-HierarchicalAllocation -Budget 9000 @keepWarnings
        $warned | Should -BeNullOrEmpty
    }

    It 'measures the same after a CSV file written in <_>' -ForEach 'en-US', 'de-DE' {
        $rows = Invoke-HierarchicalAllocation -Path $plant -Budget 40000 -WarningAction Ignore
        Use-Culture $_ { $rows | Export-Csv "$TestDrive/design.csv" }
        $measured = Import-Csv "$TestDrive/design.csv" | Measure-SystemReliability -Summary
        $measured.SystemUnreliability | Should -Be $rows[0].SystemUnreliability
        $measured.TotalCost | Should -Be $rows[0].TotalCost
    }

    It 'agrees with Optimize-Redundancy on stages' {
        $stages = Import-Csv (Get-Example four-stage.csv)
        $expected = $stages | Optimize-Redundancy -Budget 61.7
        ($stages | Invoke-HierarchicalAllocation -Budget 61.7).Units | Should -Be $expected.Units
    }

    It 'shows the <Word>s of -Method <Method> with -Verbose' -ForEach @(
        @{ Method = 'Global'; Word = 'Round' }
        @{ Method = 'Coordination'; Word = 'Iteration' }
    ) {
        $output = Invoke-HierarchicalAllocation -Path $plant -Budget 40000 -MinUnits 1 -Method $Method -Verbose 4>&1
        $lines = $output | Where-Object { $_ -is [Management.Automation.VerboseRecord] }
        $lines.Message -like "$Word 2*" | Should -Not -BeNullOrEmpty
    }

    It 'returns a valid design and warns when time is up' {
        $problem = @{ Path = $plant; Budget = 40000; MinUnits = 1 }
        $stopped = Invoke-HierarchicalAllocation @problem -TimeLimit 0 -Summary @keepWarnings
        $stopped.Status | Should -Be Feasible
        $stopped.SystemReliability | Should -BeGreaterThan 0.9
        "$warned" | Should -BeLike '*-TimeLimit*'
    }

    It 'solves 500 levels in another runspace, and refuses 501' {
        $chain = New-Chain 500
        $module = (Get-Module ReliabilityOpt).Path
        $status = 1 | ForEach-Object -Parallel {
            Import-Module $using:module
            ($using:chain | Invoke-HierarchicalAllocation -Budget 200 -Summary -WarningAction Ignore).Status
        }
        $status | Should -Be Optimal
        { New-Chain 501 | Invoke-HierarchicalAllocation -Budget 200 } | Assert-Refused LimitExceeded 500
    }

    It 'refuses <Fault>' -ForEach @(
        @{ Fault = 'a cycle'; Rows = 'A,B,,', 'B,A,,', 'C,A,0.9,1'; Id = 'InvalidInput'; Saying = "'A'", "'B'" }
        @{ Fault = 'an unknown parent'; Rows = , 'A,Nowhere,0.9,1'; Id = 'InvalidInput'; Saying = 'Nowhere' }
        @{ Fault = 'a duplicate'; Rows = 'Twice,,0.9,1', 'Twice,,0.9,1'; Id = 'InvalidInput'; Saying = 'Twice' }
        @{ Fault = 'free units'; Rows = , 'Gift,,0.9,0'; Id = 'Unbounded'; Saying = 'Gift' }
        @{ Fault = 'too small a budget'; Rows = , 'A,,0.9,12.5'; Id = 'Infeasible'; Saying = '12.5' }
    ) {
        $table = ConvertTo-Table 'Name,Parent,Reliability,Cost' @Rows
        { $table | Invoke-HierarchicalAllocation -Budget 10 } | Assert-Refused $Id $Saying
    }

    It 'refuses parameters that make no question' {
        { $twins | Invoke-HierarchicalAllocation } | Assert-Refused InvalidInput '-Budget'
        { $twins | Invoke-HierarchicalAllocation -Budget 50 -Tolerance 2 } | Assert-Refused InvalidInput '-Tolerance'
        { $twins | Invoke-HierarchicalAllocation -Budget 50 -Tolerance 1e-6 -Method Coordination } |
            Assert-Refused NotSupported '-Tolerance'
        { $twins | Invoke-HierarchicalAllocation -Budget 50 -TargetReliability 0.9 } |
            Assert-Refused Infeasible 'needs a budget of'
    }
}

Describe 'Get-ReliabilityFrontier on a tree' {
    It 'lists every undominated design of catalogue parts' {
        $points = $feeds | Get-ReliabilityFrontier -Budget 0.6
        $points.TotalCost | Should -Be 0.3, 0.4, 0.5, 0.6
        $points.Design | Should -Be 'A x1; Bus x1', 'B x1; Bus x1', 'A x1; B x1; Bus x1', 'B x1; Bus x2'
    }

    It 'proves each point of a curve, and ends where a single solve does' {
        $points = $twins | Get-ReliabilityFrontier -Budget 50 -Points 3 -Tolerance 1e-6
        $points.TotalCost | Should -Be 30, 40, 50
        $points.Status | Should -Be Optimal, Optimal, Optimal
        $points[2].SystemReliability | Assert-Close ([Math]::Exp(-16 / 30))
        $points[2].Design | Should -Match '^(Left|Right) x1 at 50$'
    }
}
