Describe 'Get-LagrangeSumCurve' {
    BeforeAll {
        $coolant = ConvertTo-Table 'Name,K' 'Radar,4' 'Supply,9' 'Processor,25'
    }

    It 'gives the total, theta and objective at each price' {
        $rows = $coolant | Get-LagrangeSumCurve -Lambda 4, 0.25
        $rows.Total + $rows.Theta + $rows.Objective | Should -Be 5, 20, 0.5, 2, 20, 5
        ($coolant | Get-LagrangeSumCurve -Lambda 1 -PerItem).Amount | Should -Be 2, 3, 5
    }

    It 'draws a dispatch table as a staircase of positive costs' {
        $rows = ConvertTo-Table 'Name,B,Max' 'Coal,20,100' 'Gas,35,50' | Get-LagrangeSumCurve -Points 2
        $rows.ForEach({ "$($_.Total) at $($_.Lambda)" }) | Should -Be '0 at 20', '100 at 20', '100 at 35', '150 at 35'
    }

    It 'has no theta where the families differ' {
        $rows = Get-LagrangeSumCurve -Path (Get-Example test-hours.csv) -From 100 -To 400 -Points 4
        $rows[0].Problem, $rows[0].Theta, $rows[0].Total, $rows[-1].Total | Should -Be 'Resource', $null, 100, 400
    }

    It 'passes through a result that is piped in' {
        $result = Invoke-CoolantAllocation -Path (Get-Example avionics-rack.csv) -TotalFlow 0.04 -InletTemperature 40 |
            ConvertTo-Csv | ConvertFrom-Csv
        ($result | Get-LagrangeSumCurve -Lambda $result[0].ShadowPrice).Total | Assert-Close 0.04
        $totals = ($result | Get-LagrangeSumCurve).Total
        $totals[0] -lt 0.04 -and $totals[-1] -gt 0.04 | Should -BeTrue
    }

    It 'does not call a total optimal that no price reaches' {
        $rows = ConvertTo-Table 'Name,B,C,Max' 'G1,10,-0.02,100' | Get-LagrangeSumCurve -Points 3
        $rows.Status | Should -Be 'Optimal', 'Feasible', 'Optimal'
        $rows[1].Objective, $rows[1].Bound | Should -Be 450, 400
    }

    It 'cuts a range to the totals that are possible' {
        $rows = $coolant |
            Get-LagrangeSumCurve -From 0 -To 20 -Points 3 -WarningVariable warned -WarningAction SilentlyContinue
        $rows.Total + ("$warned" -match 'above 0') | Should -Be 10, 20, $true
        $units = ConvertTo-Table 'Name,B,C,Min,Max' 'Coal,20,0.1,30,130'
        ($units | Get-LagrangeSumCurve -From 0 -To 200 -Points 3 -WarningAction SilentlyContinue).Total |
            Should -Be 30, 100, 130
        ($units | Get-LagrangeSumCurve -From 0 -To 200 -Points 2 -WarningAction SilentlyContinue).Total |
            Should -Be 30, 130
        { $units | Get-LagrangeSumCurve -From 150 -To 200 } | Assert-Refused Infeasible '130'
    }

    It 'follows script blocks, by price and by total' {
        $table = @{ Name = 'A'; Curve = { -4 / $_ }; Concave = $true }, @{ Name = 'B'; Model = 'Reciprocal'; P = 1;
            K = 9 }
        $rows = $table | Get-LagrangeSumCurve -Lambda 1, 1e-6
        $rows[0].Total | Assert-Close 5 1e-6
        $rows[1].Total | Assert-Close 5000 1e-6
        $rows.Status | Should -Be Optimal, Optimal
        ($table | Get-LagrangeSumCurve -From 5 -To 10 -Points 2)[1].Lambda | Assert-Close 0.25 1e-6
        (@{ Name = 'A'; Curve = { -4 / $_ } } | Get-LagrangeSumCurve -Lambda 1).Status | Should -Be Feasible
        { $table[0] | Get-LagrangeSumCurve -Lambda 0 } | Assert-Refused Unbounded "'A'"
    }

    It 'refuses what it cannot give' {
        { $coolant | Get-LagrangeSumCurve -Lambda 1, 0 } | Assert-Refused Unbounded 'Radar'
        { $coolant | Get-LagrangeSumCurve -From 5 -To 1 } | Assert-Refused InvalidInput '-From'
        { $coolant | Get-LagrangeSumCurve -Points 1000000 -PerItem } | Assert-Refused LimitExceeded '-PerItem'
        { ConvertTo-Table 'Name,Colour' 'A,red' | Get-LagrangeSumCurve } | Assert-Refused InvalidInput 'Colour'
    }
}
