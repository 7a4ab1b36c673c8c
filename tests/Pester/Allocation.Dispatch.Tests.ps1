Describe 'Invoke-EconomicDispatch' {
    BeforeAll {
        $site = Import-Csv (Get-Example site-generators.csv)
    }

    It 'charges storage, and reports the price as a positive cost' {
        $rows = ConvertTo-Table 'Name,C1,C2,Min,Max' 'Battery,10,0.05,-50,100' 'Gas,2,0.01,0,' |
            Invoke-EconomicDispatch -Load 100
        $rows.Output | Should -Be (-50), 150
        $rows[0].ShadowPrice | Assert-Close 5
        $rows[0].TotalCost, $rows[0].Bound | Should -Be 150, 150
    }

    It 'solves a year of hours, each as it would alone' {
        $loads = foreach ($hour in 1..8760) { 80 + 60 * [Math]::Sin($hour) }
        $year = $site | Invoke-EconomicDispatch -Load $loads -Summary
        $year.Count, $year[-1].Period | Should -Be 8760, 8760
        $year[5000].TotalCost | Assert-Close ($site | Invoke-EconomicDispatch -Load $loads[5000] -Summary).TotalCost
    }

    It 'names the period of an impossible load, and by how much it misses' {
        { $site | Invoke-EconomicDispatch -Load 100, 170 } | Assert-Refused Infeasible 'Period 2', '9 too much', '161'
    }

    It 'refuses a profile with too many rows before it emits any' {
        $units = 1..300 | ForEach-Object { @{ Name = "G$_"; B = $_; Max = 1 } }
        { $units | Invoke-EconomicDispatch -Load (@(5) * 8760) } | Assert-Refused LimitExceeded '-Summary'
    }

    It 'warns where A and C look swapped: <Lines>' -ForEach @(
        @{ Lines = , 'G1,0.0016,7.9,561,600' }
        @{ Lines = , 'G1,0.11,5,150,300' }
        @{ Lines = 'G1,0.00375,2,0,200', 'G2,0.0625,1,0,50' }
    ) {
        $null = ConvertTo-Table 'Name,A,B,C,Max' @Lines |
            Invoke-EconomicDispatch -Load 200 -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -Match 'swapped'
    }

    It 'has no warning for a sound table' {
        ($site | Invoke-EconomicDispatch -Load 100 -WarningAction Stop).Count | Should -Be 6
    }

    It 'says how to give the rows of a profile' {
        { $site | Invoke-EconomicDispatch -Load (ConvertTo-Table 'Hour,Load' '1,100') } |
            Assert-Refused InvalidInput ').Load'
    }

    It 'keeps a free unit free when its result comes back' {
        $first = ConvertTo-Table 'Name,B,Max' 'Wind,,50' 'Gas,30,100' |
            Invoke-EconomicDispatch -Load 80 -WarningAction SilentlyContinue
        ($first | Invoke-EconomicDispatch -Load 20).Output | Should -Be 20, 0
    }

    It 'does not take a stray note for a free generator' {
        { ConvertTo-Table 'Name,B,Max' 'Gas,30,100' 'Draft,,' |
            Invoke-EconomicDispatch -Load 80 -WarningAction Ignore } |
            Assert-Refused InvalidInput 'Draft', 'no cost and no Max'
    }

    It 'refuses half a valve-point term' {
        { ConvertTo-Table 'Name,B,E,F' 'G1,8,300,' | Invoke-EconomicDispatch -Load 1 } |
            Assert-Refused InvalidInput 'both E and F'
    }
}
