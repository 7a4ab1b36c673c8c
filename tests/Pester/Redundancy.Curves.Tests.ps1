BeforeAll {
    $fourStage = Import-Csv (Get-Example four-stage.csv)
}

Describe 'Get-RedundancyRelaxation' {
    It 'gives fractional counts and their price, exactly or approximately' {
        $rows = $fourStage | Get-RedundancyRelaxation -Budget 61.7
        $rows[0].Units | Assert-Close 5.74456037 1e-8
        $rows[0].ShadowPrice | Assert-Close 1.294969455615e-4 1e-10
        ($rows | Measure-Object BlockCost -Sum).Sum | Assert-Close 61.7
        $approximate = $fourStage | Get-RedundancyRelaxation -Budget 61.7 -Approximate -Summary
        $approximate.ShadowPrice | Assert-Close 1.294614307844e-4 1e-10
    }

    It 'keeps counts within their bounds' {
        ($fourStage | Get-RedundancyRelaxation -Budget 11.4).Units | ForEach-Object { $_ | Assert-Close 1 }
        $capped = $fourStage | Get-RedundancyRelaxation -Budget 600 -MaxUnits 3
        $capped.Units | Should -Be 3, 3, 3, 3
        $capped[0].ShadowPrice | Should -Be 0
    }

    It 'refuses too small a budget, and models with no fractional form' {
        { $fourStage | Get-RedundancyRelaxation -Budget 11 } | Assert-Refused Infeasible 11.4
        $voting = ConvertTo-Table 'Name,Reliability,Cost,Required' 'Vote,0.9,1,2'
        { $voting | Get-RedundancyRelaxation -Budget 9 } | Assert-Refused NotSupported Vote, Optimize-Redundancy
    }

    It 'shows the result once, within 100 columns' {
        $view = $fourStage | Get-RedundancyRelaxation -Budget 61.7 -Approximate | Get-View
        @($view -like 'System reliability 0.999032*').Count | Should -Be 1
        ($view | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }
}

Describe 'Get-ReliabilityFrontier for stages' {
    It 'lists every undominated design, cheapest first' {
        $rows = $fourStage | Get-ReliabilityFrontier -Budget 61.7
        $rows.Count, $rows.Where({ $_.Supported }).Count, $rows[0].TotalCost | Should -Be 51, 20, 11.4
        $rows[-1].Design | Should -BeExactly 'Intake x6; Filter x7; Pump x6; Controller x4'
        ($rows | Get-View | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }

    It 'thins to -Points, keeping both ends' {
        $points = $fourStage | Get-ReliabilityFrontier -Budget 61.7 -Points 6
        $points.TotalCost | Should -Be 11.4, 20.6, 30.9, 41.1, 51.5, 61.7
    }

    It 'gives at each cost the design that Optimize-Redundancy does' {
        $station = Get-Example pump-station.csv
        $model = @{ Path = $station; MissionTime = 8760; Limit = @{ Weight = 3200 }; AllowMixing = $true }
        $points = Get-ReliabilityFrontier @model -Budget 60000 -Points 4
        $points.Count | Should -Be 4
        foreach ($point in $points) {
            $best = Optimize-Redundancy @model -Budget $point.TotalCost -Summary
            $point.SystemUnreliability | Assert-Close $best.SystemUnreliability
        }
    }

    It 'sums up in one row' {
        $summary = $fourStage | Get-ReliabilityFrontier -Budget 61.7 -Summary
        $summary.Points, $summary.LeastCost, $summary.TotalCost, $summary.Status | Should -Be 51, 11.4, 61.7, Optimal
    }

    It 'gives the least budget when nothing fits' {
        { $fourStage | Get-ReliabilityFrontier -Budget 6 } | Assert-Refused Infeasible 11.4
    }
}
