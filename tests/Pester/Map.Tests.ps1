Describe 'Get-FullerPolyaMap' {
    BeforeAll {
        $spares = Get-Example spares-steps.csv
        $split = Invoke-CoolantAllocation -Path (Get-Example cold-plates.csv) -TotalFlow 12
    }

    It 'gives the seven steps of an allocation, with its numbers' {
        $map = $split | Get-FullerPolyaMap
        $map.Step | Should -Be (1..7)
        $map.Where{ $_.Reversible }.Step | Should -Be 3
        $map[4].OutputValue, $map[6].OutputValue, $map[4].Given |
            Should -Be $split[0].ShadowPrice, $split[0].SystemFailureRate, 'TotalFlow = 12'
        $map[5].Gives | Should -Be 'Flow = 4.313, 1.438, 3.594, 2.156, 0.5'
    }

    It 'finds the flow from a target' {
        $map = Invoke-CoolantAllocation -Path (Get-Example cold-plates.csv) -TargetFailureRate 3e-4 | Get-FullerPolyaMap
        $map[4].Inputs, $map[6].Output | Should -Be 'Response, Curves, TargetFailureRate', TotalFlow
    }

    It 'does not credit a price with what a search found' {
        $map = ConvertTo-Table 'Name,B,C,E,F,Max' 'a,8,0.01,30,0.1,90' 'b,9,0.01,20,0.2,90' |
            Invoke-EconomicDispatch -Load 100 | Get-FullerPolyaMap
        $map.Output | Should -Be Estimates, SumCurve, Output, TotalCost
    }

    It 'orders your steps, and uses reversible ones backwards' {
        $map = Get-FullerPolyaMap -Path $spares -Known failures, 'Fleet, Usage', Years -Find mtbf
        $map.ForEach{ "$($_.Step) $($_.Direction) $($_.Output)" } |
            Should -Be '2 Forward Hours', '3 Backward Rate', '1 Backward MTBF'
        $map[0].Note | Should -Be 'Usage is running hours a year'
    }

    It 'takes the data as known unless told otherwise' {
        (Get-FullerPolyaMap -Path $spares -Find Failures).Step | Should -Be 1, 2, 3
        ($split | Get-FullerPolyaMap -Known Curves, TotalFlow -Find ShadowPrice).Step | Should -Be (1..5)
    }

    It 'gives all that the known data reach, and warns of the rest' {
        $map = Get-FullerPolyaMap -Path $spares -Known Rate, Hours -WarningVariable said -WarningAction SilentlyContinue
        $map.Output | Should -Be MTBF, Failures
        "$said" | Should -Match "do not reach 'Fleet'"
    }

    It 'names what is missing or unknown' {
        { Get-FullerPolyaMap -Path $spares -Known MTBF, Fleet, Confidence -Find Spares } |
            Assert-Refused Infeasible "Missing: 'Usage', 'Years'.", "'Hours' or 'Failures' would do"
        { Get-FullerPolyaMap -Path $spares -Find Cost } | Assert-Refused InvalidInput "-Find: 'Cost'", "'Outlay'"
        { Get-FullerPolyaMap -Path (Get-Example four-stage.csv) } | Assert-Refused InvalidInput 'through a solver first'
    }

    It 'reaches what is wanted once it has the data that it asked for' {
        foreach ($more in ('Usage', 'Years'), 'Hours', 'Failures') {
            $known = @('MTBF', 'Fleet', 'Confidence') + $more
            (Get-FullerPolyaMap -Path $spares -Known $known -Find Spares)[-1].Output | Should -Be Spares
        }
    }

    It 'reads its own rows back from a file, figures and all' {
        $saved = Use-Culture de-DE { $split | Get-FullerPolyaMap | ConvertTo-Csv }
        $saved | ConvertFrom-Csv | Get-FullerPolyaMap -As Dot | Should -BeExactly ($split | Get-FullerPolyaMap -As Dot)
    }

    It 'draws each variable once, and reversible steps apart' {
        $lines = (Get-FullerPolyaMap -Path $spares -As Mermaid) -split "`n"
        $lines[0], ($lines -match '\(\(').Count, ($lines -match '{{').Count, ($lines -match ' --> ').Count |
            Should -Be 'flowchart TD', 11, 4, 3
    }

    It 'has views within 100 columns' {
        $lines = @($split | Get-FullerPolyaMap | Get-View) + @(Get-FullerPolyaMap -Path $spares | Get-View)
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
        ($lines -match 'reversible').Count | Should -Be 5
    }

    It 'calls a step forward again once it is turned back' {
        Get-FullerPolyaMap -Path (Get-Example spares-steps.csv) -Known Failures, Fleet, Usage, Years -Find MTBF |
            Get-FullerPolyaMap -Known MTBF, Hours -Find Failures | ForEach-Object Direction |
                Should -Be 'Forward', 'Forward'
    }

    It 'refuses inputs that differ only in case' {
        { @{ Inputs = 'dT, dt'; Output = 'Ramp' } | Get-FullerPolyaMap } | Assert-Refused InvalidInput 'only in case'
    }
}
