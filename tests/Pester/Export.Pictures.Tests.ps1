BeforeAll {
    function Get-Chart([string[]] $Kind) {
        $choice = $Kind ? @{ Kind = $Kind } : @{}
        $input | Export-ReliabilityChart TestDrive:/chart.svg @choice -PassThru | Get-Content -Raw
    }

    function Get-Report {
        $input | Export-ReliabilityReport TestDrive:/report.html -PassThru | Get-Content -Raw
    }

    # All the text of an SVG, which must be well formed.
    function Get-Text([Parameter(ValueFromPipeline)] [xml] $Svg) {
        $Svg.SelectNodes('//text()').Value -join ' | '
    }

    $stages = Get-Example four-stage.csv
    $steps = Get-Example spares-steps.csv
    $plates = Get-Example cold-plates.csv
    $generators = Get-Example site-generators.csv
}

Describe 'The pictures of <Name>' -ForEach @(
    @{ Name = 'coolant'; Shows = 'Price 1.936e-5, which meets the total';
        Solve = { Invoke-CoolantAllocation $plates -TotalFlow 12 -MissionTime 1000 } }
    @{ Name = 'thermal parts'; Shows = 'Flow (kg/s)';
        Solve = { Invoke-CoolantAllocation (Get-Example avionics-rack.csv) -TotalFlow 0.04 -InletTemperature 30 } }
    @{ Name = 'a resource'; Shows = 'Salt fog';
        Solve = { Invoke-ResourceAllocation (Get-Example test-hours.csv) -Total 400 } }
    @{ Name = 'a dispatch'; Shows = 'at Max: 42'; Solve = { Invoke-EconomicDispatch $generators -Load 110 } }
    @{ Name = 'a profile'; Shows = 'over 3 periods'; Solve = { Invoke-EconomicDispatch $generators -Load 30, 90, 90 } }
    @{ Name = 'profile summaries'; Shows = 'over 2 periods';
        Solve = { Invoke-EconomicDispatch $generators -Load 30, 90 -Summary } }
    @{ Name = 'a sum curve'; Shows = 'Transmitter'; Solve = { Get-LagrangeSumCurve $plates -PerItem -Points 5 } }
    @{ Name = 'effort'; Shows = 'target of 90';
        Solve = { Optimize-EffortSchedule -Path (Get-Example growth-plan.csv) -Target 90 -Initial 20 } }
    @{ Name = 'redundancy'; Shows = '7 in parallel'; Solve = { Optimize-Redundancy $stages -Budget 61.7 } }
    @{ Name = 'a tree'; Shows = 'Mains feed';
        Solve = {
        Invoke-HierarchicalAllocation (Get-Example plant-room.csv) -Budget 45000 -MinUnits 1 -Method Coordination } }
    @{ Name = 'a measure'; Shows = '2 of 3 needed';
        Solve = { Measure-SystemReliability (Get-Example plant-room-as-built.csv) -MissionTime 8760 -Importance } }
    @{ Name = 'a relaxation'; Shows = '5.745'; Solve = { Get-RedundancyRelaxation $stages -Budget 61.7 } }
    @{ Name = 'a frontier'; Shows = 'In a gap (31)'; Solve = { Get-ReliabilityFrontier $stages -Budget 61.7 } }
    @{ Name = 'an apportionment'; Shows = 'goal 0.974004';
        Solve = { Invoke-ReliabilityApportionment $stages -TargetReliability 0.9 -Method Equal } }
) {
    It 'are the same from objects, a German CSV file and a remote session' {
        $rows = & $Solve
        $chart = $rows | Get-Chart
        $chart | Get-Text | Should -Match ([regex]::Escape($Shows))
        $chart | Should -Not -Match 'NaN|Infinity|differ from'
        $report = $rows | Get-Report
        $report | Should -Match 'How the answer follows from the data'

        Use-Culture de-DE { $rows | ConvertTo-Csv -UseCulture | ConvertFrom-Csv -UseCulture | Get-Report } |
            Should -BeExactly $report
        Send-Remotely $rows | Get-Chart | Should -BeExactly $chart
    }
}

Describe 'Export-ReliabilityChart' {
    It 'marks the weakest blocks by their criticality' {
        $design = Measure-SystemReliability (Get-Example plant-room-as-built.csv) -MissionTime 8760 -Importance
        $share = [Math]::Round(100 * $design.Where{ $_.Name -eq 'Chiller' }.Criticality)
        $design | Get-Chart | Get-Text | Should -Match "Chiller \| 2 of 3 needed \| R [\d.]+ \| $share% of the risk"
    }

    It 'summarises 1,000 items' {
        $parts = 1..1000 | ForEach-Object { [pscustomobject]@{ Name = "Part $_"; K = $_; Reliability = 1 - $_ * 1e-7 } }
        $parts | Select-Object Name, K | Invoke-CoolantAllocation -TotalFlow 9 | Get-Chart | Get-Text |
            Should -Match 'Part 1000 .*25 largest of 1,000'
        $parts | Select-Object Name, Reliability | Measure-SystemReliability | Get-Chart | Get-Text |
            Should -Match 'Part 1000 .*more blocks'
    }

    It 'compares several solves, and says which are proved' {
        $solves = (Optimize-Redundancy $stages -Budget 40) + (Optimize-Redundancy $stages -Budget 54 -Method Hypercube)
        $solves | Get-Chart | Get-Text | Should -Match 'Not proved best for 1 of 2 scenarios'
    }

    It 'draws a point of the augmented Lagrangian, and never calls it the best' {
        $point = Invoke-AugmentedLagrangian -Objective { $args[0][0] * $args[0][0] } -Equality { $args[0][0] - 3 } `
            -Start 1
        Send-Remotely $point | Get-Chart | Get-Text | Should -Match 'Stationary.*x\[0\]'
        $point | ConvertTo-Csv | ConvertFrom-Csv | Get-Report | Should -Not -Match 'optimal|best'
    }

    It 'runs no script of a curve' {
        $calls = @{ Count = 0 }
        $split = 'a', 'b' |
            ForEach-Object { @{ Name = $_; Curve = { $calls['Count']++; [Math]::Sqrt($_) }; Concave = $true;
            Max = 9 } } | Invoke-ResourceAllocation -Total 4
        $calls['Count'] = 0
        $split | Get-Report | Should -Match 'Amount of each item'
        $calls['Count'] | Should -Be 0
    }

    It 'refuses rows that it cannot draw' {
        { Optimize-Redundancy $stages -Budget 40 | Get-Chart Frontier } |
            Assert-Refused NotSupported 'Diagram, Bars or Map'
        { Optimize-Redundancy $stages -Budget 40 -Summary | Get-Chart } |
            Assert-Refused InvalidInput 'Leave out -Summary'
        { Import-Csv $stages | Get-Chart } | Assert-Refused InvalidInput 'through a solver first'
        { @() | Get-Chart } | Assert-Refused InvalidInput 'no rows'
    }

    It 'has drawn the chart in the README' {
        Get-ReliabilityFrontier $stages -Budget 61.7 | Get-Chart | Get-Text |
            Should -Be (Get-Content -Raw "$PSScriptRoot/../../docs/images/frontier.svg" | Get-Text)
    }
}

Describe 'Export-ReliabilityReport' {
    It 'claims what Status proves: <Says>' -ForEach @(
        @{ With = @{ Budget = 54 }; Says = 'no design within the same budget and limits is more reliable' }
        @{ With = @{ TargetReliability = 0.99 }; Says = 'no design that meets the same target and limits is cheaper' }
        @{ With = @{ TargetReliability = 0.99; Summary = $true }; Says = 'is cheaper' }
    ) {
        Optimize-Redundancy $stages @With | Get-Report | Should -Match "It is proved that.*$Says"
    }

    It 'claims nothing for a heuristic' {
        $page = Optimize-Redundancy $stages -Budget 54 -Method Hypercube | Get-Report
        $page | Should -Match 'not proved best'
        $page | Should -Not -Match 'optimal|is proved that|the most reliable'
    }

    It 'withdraws the proof of rows that were edited or filtered' {
        $design = Optimize-Redundancy $stages -Budget 54
        $design[0].Units = 1
        $part = Invoke-CoolantAllocation $plates -TotalFlow 12 | Select-Object -First 3
        foreach ($rows in $design, $part) {
            $file = $rows |
                Export-ReliabilityReport TestDrive:/report.html -PassThru -WarningVariable said `
                -WarningAction SilentlyContinue
            "$said" | Should -Match 'filtered or edited'
            $file | Get-Content -Raw | Should -Not -Match 'optimal|is proved that'
        }
    }

    It 'withdraws the proof when <Column> is set to <Value>' -ForEach @(
        @{ Column = 'Gain'; Value = 0.1;
            Solve = { Optimize-EffortSchedule -Path (Get-Example growth-plan.csv) -Target 90 } }
        @{ Column = 'Max (l/min)'; Value = 2; Solve = { Invoke-CoolantAllocation $plates -TotalFlow 12 } }
        @{ Column = 'Max (MW)'; Value = 60; Solve = { Invoke-EconomicDispatch $generators -Load 150 } }
        @{ Column = 'MaxUnits'; Value = 2; Solve = { Optimize-Redundancy $stages -Budget 54 } }
    ) {
        $rows = & $Solve | ConvertTo-Csv | ConvertFrom-Csv
        $rows[0] | Add-Member $Column $Value -Force
        $rows | Export-ReliabilityReport TestDrive:/report.html -PassThru -WarningAction Ignore | Get-Content -Raw |
            Should -Match 'Not proved: the rows differ'
    }

    It 'counts the risk of a block in every copy of its parent' {
        $nested = ConvertTo-Table 'Level,Name,Structure,Quantity,Reliability' '1,Rack,,10,' '2,Card,,,0.99' `
            '2,Pair,Parallel,,' '3,Fan,,,0.9' '3,Vent,,,0.98' '1,Pump,,,0.97'
        $text = $nested | Measure-SystemReliability | Get-Chart Bars | Get-Text
        $fails = 1 - 0.97 * [Math]::Pow(0.99 * 0.998, 10)
        $text | Should -Match "Card \| $([Math]::Round(100 * (1 - (1 - 0.97 * [Math]::Pow(0.998, 10)) / $fails)))%"
        $text | Should -Match "Fan \| $([Math]::Round(100 * (1 - (1 - 0.97 * [Math]::Pow(0.99, 10)) / $fails)))%"
    }

    It 'shows what more would buy as the solvers do' {
        $more = Invoke-CoolantAllocation $plates -TotalFlow 15 -Summary
        $rate = [Math]::Round($more.SystemFailureRate, 9).ToString('0.#########', [cultureinfo]::InvariantCulture)
        Invoke-CoolantAllocation $plates -TotalFlow 12 | Get-Report | Should -Match ">15</td><td[^>]*>$rate<"

        $design = Optimize-Redundancy $stages -Budget 61.7
        $page = $design | Get-Report
        $design[3].Units++
        $measured = $design | Measure-SystemReliability -Summary
        $better = $measured.SystemReliability.ToString('F6', [cultureinfo]::InvariantCulture)
        $page | Should -Match "<td>Controller</td><td[^>]*>4.5</td><td[^>]*>$better<"
    }

    It 'keeps names as text, and needs nothing from outside' {
        $names = '<script>', 'a"b', 'x-->y', "bell`a]]>", '冷却 &amp;'
        $rows = $names | ForEach-Object { @{ Name = $_; K = 1; '<b>' = '<img src=x>' } } |
            Invoke-CoolantAllocation -TotalFlow 5
        $text = $rows | Get-Chart | Get-Text
        $names -replace "`a", ' ' | ForEach-Object { $text.Contains($_) | Should -BeTrue }

        $page = $rows | Export-ReliabilityReport TestDrive:/report.html -Title '</title><script>' -PassThru |
            Get-Content -Raw
        $page | Should -Match '&lt;script&gt;'
        $page -replace 'xmlns="[^"]*"' | Should -Not -Match '<script|<img|<b>|https?:|\a'
        [regex]::Matches($page, ' id="[^"]*"').Value | Group-Object | Where-Object Count -GT 1 | Should -BeNullOrEmpty
    }
}

Describe 'The advice of an export' {
    It 'names the cmdlet that can read a file as it says' {
        Optimize-Redundancy $stages -Budget 40 | Export-Csv TestDrive:/design.csv -Delimiter ';'
        $advice = '-Path', 'Import-ReliabilityTable'
        { Import-Csv TestDrive:/design.csv | Get-Chart } | Assert-Refused InvalidInput $advice
        { 'design.csv' | Get-Chart } | Assert-Refused InvalidInput $advice
        Import-ReliabilityTable -Path TestDrive:/design.csv | Get-Chart | Get-Text | Should -Match 'Redundancy design'
    }

    It 'works for a design that has lost columns' {
        $rows = Optimize-Redundancy $stages -Budget 40 | Select-Object * -ExcludeProperty Option
        { $rows | Get-Chart } | Assert-Refused InvalidInput 'through Measure-SystemReliability'
        $rows | Measure-SystemReliability | Get-Chart | Get-Text | Should -Match 'Redundancy design'
    }

    It 'lists kinds of picture that can be drawn' {
        $summary = Invoke-CoolantAllocation $plates -TotalFlow 12 -Summary
        foreach ($rows in $summary, (Get-ReliabilityFrontier $stages -Budget 20), (Import-Csv $steps)) {
            $failure = try { $rows | Get-Chart Schedule } catch { "$_" }
            $kinds = $failure -replace '.*Use |\.$' -split ', | or '
            $rows | Get-Chart $kinds | Should -Match '<svg'
        }
    }
}
