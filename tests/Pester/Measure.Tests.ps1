Describe 'Measure-SystemReliability' {
    It 'multiplies stages, with Units defaulting to Required' {
        $rows = ConvertTo-Table 'Name,Reliability,Required,Units' 'A,0.9,,2' 'B,0.8,2,' | Measure-SystemReliability
        $rows.Units | Should -Be 2, 2
        $rows[0].SystemReliability | Assert-Close (0.99 * 0.64)
        $rows[0].TotalCost | Should -BeNullOrEmpty
    }

    It 'reads a unit given as <Column> <Value>' -ForEach @(
        @{ Column = 'Reliability'; Value = '0.990049833749168' }
        @{ Column = 'Unreliability (%)'; Value = '0.9950166250832' }
        @{ Column = 'FailureRate'; Value = '1e-5' }
        @{ Column = 'Failure rate (per year)'; Value = '0.0876' }
        @{ Column = 'Failure rate (%/1000 h)'; Value = '1' }
        @{ Column = 'failure_rate_per_million_hours'; Value = '10' }
        @{ Column = 'FPMH'; Value = '10' }
        @{ Column = 'FIT'; Value = '10 000' }
        @{ Column = 'MTBF [kh]'; Value = '100' }
        @{ Column = 'MTTF'; Value = '100000 h' }
    ) {
        $table = ConvertTo-Table "Name,$Column" "A,$Value"
        $row = $table | Measure-SystemReliability -MissionTime 1000 -WarningAction Ignore
        $row.SystemUnreliability | Assert-Close 0.009950166250832 1e-12
    }

    It 'reads a Weibull life' {
        $table = ConvertTo-Table 'Name,WeibullShape,WeibullScale (years)' 'A,2,10'
        $row = $table | Measure-SystemReliability -MissionTime '1 year'
        $row.SystemReliability | Assert-Close ([Math]::Exp(-0.01))
    }

    It 'uses the most precise of several statements' {
        $row = ConvertTo-Table 'Name,Reliability,MTBF' 'A,0.99,123456' | Measure-SystemReliability -MissionTime 1000
        $row.SystemReliability | Assert-Close ([Math]::Exp(-1000 / 123456))
    }

    It 'refuses statements that disagree' {
        { ConvertTo-Table 'Name,Reliability,MTBF' 'Pump,0.95,123456' | Measure-SystemReliability -MissionTime 1000 } |
            Assert-Refused InvalidInput 'Pump', 'Reliability', 'MTBF'
    }

    It 'asks for a mission time where a row gives a rate' {
        { ConvertTo-Table 'Name,FIT' 'A,5' | Measure-SystemReliability } | Assert-Refused InvalidInput '-MissionTime'
    }

    It 'keeps <Column> <Value> through a CSV file' -ForEach @(
        @{ Column = 'Unreliability'; Value = '1e-20' }
        @{ Column = 'Reliability'; Value = '0.99999999999999999999' }
        @{ Column = 'FIT'; Value = '1e-11' }
    ) {
        $WarningPreference = 'SilentlyContinue'
        $row = ConvertTo-Table "Name,$Column" "A,$Value" | Measure-SystemReliability -MissionTime 1 |
            ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability
        $row.SystemUnreliability | Assert-Close 1e-20
    }

    It 'measures an earlier result over a new mission time' {
        $earlier = ConvertTo-Table 'Name,MTBF' 'A,1000' | Measure-SystemReliability -MissionTime 10
        $row = $earlier | Measure-SystemReliability -MissionTime 500
        $row.SystemReliability | Assert-Close ([Math]::Exp(-0.5))
    }

    It 'mixes the options that have units, and shares the cost between their rows' {
        $table = ConvertTo-Table 'Name,Option,Reliability,Cost,Units' 'A,x,0.9,1,2' 'A,y,0.8,3,1' 'A,z,0.5,1,'
        $rows = $table | Measure-SystemReliability
        $rows.BlockCost | Should -Be 2, 3
        $rows[0].SystemUnreliability | Assert-Close 0.002
    }

    It 'reads a cost curve at Cost' {
        $row = ConvertTo-Table 'Name,CostAlpha,CostBeta,Cost' 'A,2,10,30' | Measure-SystemReliability
        $row.SystemReliability | Assert-Close ([Math]::Exp(-0.1))
    }

    It 'reads an outline whose names repeat, also after a CSV file' {
        $outline = '1,Left,Parallel,2,', '2,Fan,,,0.9', '2,Fan,,,0.8', '1,Right,,,', '2,Fan,,3,0.9'
        $rows = ConvertTo-Table 'Level,Name,Structure,Qty,Reliability' @outline | Measure-SystemReliability
        $rows[0].SystemReliability | Assert-Close (0.98 * 0.98 * 0.729)
        $again = $rows | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -Summary
        $again.SystemReliability | Should -Be $rows[0].SystemReliability
    }

    It 'reads outline numbers as levels' {
        $outline = '1,Top,Parallel,', '1.1,A,,0.9', '1.2,B,,', '1.2.1,C,,0.5', '2,D,,0.5'
        $rows = ConvertTo-Table 'Level,Name,Structure,Reliability' @outline | Measure-SystemReliability
        $rows.Depth | Should -Be 0, 1, 1, 2, 0
        $rows[0].SystemReliability | Assert-Close (0.95 * 0.5)
    }

    It 'refuses <Why>' -ForEach @(
        @{
            Why = 'a cycle'; Id = 'InvalidInput'; Says = 'LoopA', 'LoopB'
            Lines = 'Name,Parent,Reliability', 'A,,0.9', 'LoopA,LoopB,', 'LoopB,LoopA,'
        }
        @{
            Why = 'an unknown parent'; Id = 'InvalidInput'; Says = 'Row 1', 'Tpo'
            Lines = 'Name,Parent,Reliability', 'A,Tpo,0.9', 'Top,,'
        }
        @{
            Why = 'a duplicate'; Id = 'InvalidInput'; Says = 'Row 2', 'row 1'
            Lines = 'Name,Reliability', 'A,0.9', ' a ,0.8'
        }
        @{
            Why = 'a roll-up'; Id = 'InvalidInput'; Says = 'Top', 'roll-up'
            Lines = 'Name,Parent,Reliability', 'Top,,0.9', 'A,Top,0.9'
        }
        @{
            Why = 'voting among different children'; Id = 'NotSupported'; Says = 'Top'
            Lines = 'Name,Parent,Required,Reliability', 'Top,,2,', 'A,Top,,0.9', 'B,Top,,0.9'
        }
        @{
            Why = 'warm Weibull standby'; Id = 'NotSupported'; Says = 'constant failure rate'
            Lines = 'Name,Structure,WeibullShape,WeibullScale,MissionTime,Dormancy', 'A,Standby,2,100,10,0.1'
        }
        @{
            Why = 'a switch on active units'; Id = 'NotSupported'; Says = 'Standby'
            Lines = 'Name,Reliability,SwitchReliability', 'A,0.9,0.9'
        }
        @{
            Why = 'options with none chosen'; Id = 'InvalidInput'; Says = 'Units'
            Lines = 'Name,Option,Reliability', 'A,x,0.9', 'A,y,0.8'
        }
        @{
            Why = 'too many units'; Id = 'LimitExceeded'; Says = '10,000'
            Lines = 'Name,Reliability,Units', 'A,0.9,10001'
        }
    ) {
        { $Lines | ConvertFrom-Csv | Measure-SystemReliability } | Assert-Refused $Id $Says
    }

    It 'takes a chain of 500 levels and refuses a deeper one' {
        $chain = {
            param($depth)
            1..$depth | ForEach-Object { @{ Name = "B$_"; Level = $_; Reliability = $_ -eq $depth ? 0.9 : $null } }
        }
        (& $chain 500 | Measure-SystemReliability -Summary).SystemReliability | Assert-Close 0.9
        { & $chain 2000 | Measure-SystemReliability } | Assert-Refused LimitExceeded '500'
    }

    It 'gives the importance of each block' {
        $rows = ConvertTo-Table 'Name,Reliability' 'A,0.9' 'B,0.8' | Measure-SystemReliability -Importance
        $rows[0].Birnbaum | Assert-Close 0.8
        $rows[0].Criticality | Assert-Close (0.08 / 0.28)
        $rows[0].RiskAchievement | Assert-Close (1 / 0.28)
        $rows[0].RiskReduction | Assert-Close (0.28 / 0.2)
    }
}

Describe 'Design rows' {
    It 'carry the other input columns, and survive JSON and copying' {
        $row = ConvertTo-Table 'Stage,Reliability (%),Price,Part no.' 'A,90,$5,007' | Measure-SystemReliability
        $back = $row | ConvertTo-Json | ConvertFrom-Json
        $cells = $back.Name, $back.Reliability, $back.Cost, $back.'Part no.', $back.Structure
        $cells | Should -Be 'A', 0.9, 5, '007', 'Parallel'

        $copy = $row.PSObject.Copy()
        $copy.Units = 7
        $row.Units | Should -Be 1
    }

    It 'show the system once, in 100 columns, with <Extra.Keys>' -ForEach @(
        @{ Extra = @{} }
        @{ Extra = @{ Importance = $true } }
    ) {
        $view = Measure-SystemReliability (Get-Example plant-room-as-built.csv) -MissionTime 8760 @Extra | Get-View
        @($view -match 'System reliability 0.928740').Count | Should -Be 1
        @($view -match '^    Transformer').Count | Should -Be 1
        ($view | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }

    It 'show <Unreliability> as <Shown>' -ForEach @(
        @{ Unreliability = 1e-4; Shown = '0.999900' }
        @{ Unreliability = 1.5e-9; Shown = '0.99999999850' }
        @{ Unreliability = 1e-20; Shown = '1 - 1e-20' }
    ) {
        $view = @{ Name = 'A'; Unreliability = $Unreliability } | Measure-SystemReliability | Get-View
        $view -join ' ' | Should -BeLike "*System reliability $Shown *"
    }
}
