Describe 'Optimize-EffortSchedule' {
    It 'grows the effort by a constant factor' {
        $rows = Optimize-EffortSchedule -Periods 3 -Target 21 -Gain 1 -Exponent 0.5 -Retention '50%'
        0..2 | ForEach-Object { $rows[$_].Effort | Assert-Close (16, 64, 256)[$_] }
        $rows.Period | Should -Be 1, 2, 3
        $rows[0].ShadowPrice | Assert-Close 32
    }

    It 'reads a row for each period, and its own result' {
        $rows = Optimize-EffortSchedule -Path (Get-Example growth-plan.csv) -Target 90 -Initial 20
        $rows[3].Effort, $rows[3].Note, $rows[5].Effort, $rows[0].Status |
            Should -Be 0, 'Summer shutdown', 12, 'Optimal'
        $rows[-1].Level | Assert-Close 90
        ($rows | ConvertTo-Csv | ConvertFrom-Csv | Optimize-EffortSchedule -WarningAction Stop).Effort |
            Should -Be $rows.Effort
    }

    It 'fills the blanks of a table from its parameters, and keeps labels' {
        $rows = ConvertTo-Table 'Period,Gain' 'Spring,' 'Autumn,2' |
            Optimize-EffortSchedule -Target 5 -Gain 1 -Exponent 0.5 -Retention 1
        $rows.Period + $rows.Gain | Should -Be 'Spring', 'Autumn', 1, 2
        $rows[0].TotalEffort | Assert-Close 5
    }

    It 'warns of a period that seems to be missing' {
        $table = ConvertTo-Table 'Period,Gain' '1,1' '2,1' '4,1'
        $noted = @{ WarningVariable = 'warned'; WarningAction = 'SilentlyContinue' }
        $null = $table | Optimize-EffortSchedule -Target 5 -Exponent 0.5 -Retention 0.9 @noted
        "$warned" | Should -Match 'not evenly spaced'
    }

    It 'refuses what it cannot solve' {
        { Optimize-EffortSchedule -Periods 2 -Target 1e-4 -Gain 30 -Exponent 0.01 -Retention 0.5 } |
            Assert-Refused InvalidInput 'too little to compute'
        { Optimize-EffortSchedule -Periods 3 -Target 9 -Gain 1 -Exponent 1 -Retention 0.9 } |
            Assert-Refused InvalidInput 'below 1'
        { Optimize-EffortSchedule -Periods 3 -Target 9 -Gain 1 -Exponent 0.5 } |
            Assert-Refused InvalidInput '-Retention'
        { ConvertTo-Table 'Period,Gain' '2,1' '1,1' | Optimize-EffortSchedule -Target 9 -Exponent 0.5 -Retention 1 } |
            Assert-Refused InvalidInput 'time order'
        { ConvertTo-Table 'Gain,Max' '2,9' | Optimize-EffortSchedule -Target 9 -Exponent 0.5 -Retention 1 } |
            Assert-Refused Infeasible 'reaches 6'
    }
}
