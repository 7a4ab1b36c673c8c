# Rows that are switched off or roll up the others, and tables as engineers keep them.

BeforeAll {
    # Measures lines of CSV that are separated by bars, and gives the rows with the warnings.
    function Measure-Table([string] $Lines) {
        $rows = Get-Table $Lines |
            Measure-SystemReliability @args -WarningVariable said -WarningAction SilentlyContinue
        @{ Names = $rows.Name; Reliability = $rows[0].SystemReliability; Said = "$said" }
    }
}

Describe 'A row that is switched off' {
    It 'by <Header> is left out' -ForEach @(
        @{ Header = 'Enabled'; On = 'TRUE'; Off = 'FALSE' }
        @{ Header = 'In service'; On = ''; Off = 'n' }
        @{ Header = 'Populate'; On = '1'; Off = '0' }
        @{ Header = 'DNP'; On = 'no'; Off = 'X' }
        @{ Header = 'Qty'; On = '1'; Off = '0' }
    ) {
        $measured = Measure-Table "Name,Reliability,$Header|A,0.9,$On|B,TBD,$Off|C,0.5,$Off"
        $measured.Reliability | Should -Be 0.9
        $measured.Said | Should -BeExactly "'B', 'C' are left out, being switched off by '$Header'."
    }

    It 'takes its children with it in <_>' -ForEach @(
        'Name,Parent,Enabled,Reliability|Seal,Pump,,0.5|Pump,Left,,|Left,,no,|Right,,,|Fan,Right,,0.9'
        'Level,Name,Enabled,Reliability|1,Left,no,|2,Fan,,|3,Seal,,0.5|1,Right,,|2,Fan,,0.9'
        'Level,Name,Enabled,Reliability|1,Left,,|2,Fan,,|3,Seal,no,0.5|1,Right,,|2,Fan,,0.9'
    ) {
        $measured = Measure-Table $_
        $measured.Names | Should -Be 'Right', 'Fan'
        $measured.Reliability | Should -Be 0.9
    }

    It 'leaves the other options the Quantity and Parent that it stated for all' {
        $measured = Measure-Table ('Name,Parent,Option,Qty,Enabled,Reliability|Skid,,,2,,' +
            '|Pump,Skid,old,3,no,0.5|Pump,,new,,,0.9')
        $measured.Reliability | Assert-Close ([Math]::Pow(0.9, 6))
    }

    It 'takes no generator with it, whatever its Level' {
        $rows = ConvertTo-Table 'Name,Level,B,InService' 'A,110,1,no' 'B,220,2,yes' |
            Invoke-EconomicDispatch -Load 5 -WarningAction Ignore
        $rows.Name | Should -Be 'B'
    }

    It 'is refused if it is the only one' {
        { Measure-Table 'Name,Reliability,DNP|A,0.9,x' } | Assert-Refused InvalidInput "switched off by 'DNP'"
    }
}

Describe 'A closing row' {
    It 'is skipped in <_>' -ForEach @(
        'Name,MTBF|A,9000|B,40000|System,7347'
        'Name,MTBF (years),Qty|A,4,2|B,10,5|System MTBF,1.0,'
        'Name,Reliability|A,0.95|B,0.87|Overall,0.83'
        'Name,FIT,MTBF|A,900,|B,100,|Whole system,,1000000'
        'Name,FIT,Qty,Cost|A,900,2,5|B,100,3,1|Overall,,,13'
        'Tag,FIT|A,900|B,100|System,1000'
        'Tag,FIT|A,900|B,100|,1000'
    ) {
        $measured = Measure-Table $_ -MissionTime 1
        $measured.Names | Should -Be 'A', 'B'
        $measured.Said | Should -BeLike '*skipped as a closing total*'
    }

    It 'is read, with a warning, in <_>' -ForEach @(
        'Name,MTBF|A,9000|B,40000|System,20000'
        'Name,MTBF|System,7347|A,9000|B,40000'
        'Name,MTBF|A,9000|B,40000|Cooling system,7347'
    ) {
        $measured = Measure-Table $_ -MissionTime 1
        $measured.Names | Should -HaveCount 3
        $measured.Said | Should -BeLike "*system' is read like any other row*"
    }

    It 'is a part in <_>' -ForEach @(
        'Name,MTBF|A,9000|B,40000|Cooling system,20000'
        'Name,Parent,MTBF|A,System,9000|B,System,40000|System,,'
    ) {
        (Measure-Table $_ -MissionTime 1).Said | Should -BeNullOrEmpty
    }
}

Describe 'A reliability of 0' {
    It 'is remarked on in <_>' -ForEach 'Name,Reliability|A,0.9|Valve,0', 'Name,FailureRate|A,1e-6|Valve,120' {
        (Measure-Table $_ -MissionTime 1000).Said | Should -BeLike "*'Valve' has a reliability of 0*"
    }
}

# The values come from the binomial and cold-standby formulas, a list of all eight choices, and the merit order.
Describe 'A table as an engineer keeps it' {
    It '<File> gives <Value>' -ForEach @(
        @{
            File = 'cooling-water.csv'; Command = 'Measure-SystemReliability'; Value = 0.6563378573169704
            Arguments = @{ MissionTime = 8760 }
        }
        @{
            File = 'controller-board.csv'; Command = 'Measure-SystemReliability'; Value = 1 - 0.0062490489672845095
            Arguments = @{ MissionTime = '10 years' }
        }
        @{
            File = 'smallsat.csv'; Command = 'Measure-SystemReliability'; Value = 0.9653276772464601
            Arguments = @{ MissionTime = '5 years'; Column = @{ FailureRate = 'λ (FIT)'; Units = 'No. flown' } }
        }
        @{
            File = 'compressor-bids.csv'; Command = 'Optimize-Redundancy'; Value = 0.8039092677359196
            Arguments = @{
                MissionTime = 8760; Budget = 2000
                Column = @{ Name = 'Equipment'; Option = 'Vendor'; FailureRate = 'Failures per year' }
            }
        }
        @{
            File = 'island-generators.csv'; Command = 'Invoke-EconomicDispatch'; Value = 3822.4
            Arguments = @{
                Load = 24
                Column = @{ A = 'No-load cost'; B = 'Incremental cost'; Min = 'P_min'; Max = 'P_max' }
            }
        }
    ) {
        $rows = & $Command "$PSScriptRoot/fixtures/messy/$File" @Arguments -WarningAction Ignore
        $Arguments.Remove('Column')
        $again = $rows | ConvertTo-Csv | ConvertFrom-Csv | & $Command @Arguments -WarningAction Ignore
        foreach ($first in $rows[0], $again[0]) {
            $first.SystemReliability ?? $first.TotalCost | Assert-Close $Value
        }
    }
}
