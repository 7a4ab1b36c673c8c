BeforeAll {
    $fixtures = "$PSScriptRoot/../Cmdlets.Tests/Input/fixtures"
}

Describe 'Files' {
    It 'skips hidden rows of <_>, and gives its elapsed times as hours' -ForEach 'features.xls', 'features.xlsx' {
        $table = Import-ReliabilityTable "$fixtures/$_" -Worksheet Hidden -SkipHiddenRows
        $table.Name | Should -Be 'Pump', 'Fan'
        $rows = Import-ReliabilityTable "$fixtures/$_" -Worksheet Values -WarningAction SilentlyContinue
        ($rows | ConvertTo-Csv | ConvertFrom-Csv).MTBF | Should -Be 9000, 9855, 9001.5, 36
    }

    It 'reads a piped TimeSpan as a time' {
        $result = @{ Name = 'Pump'; MTBF = New-TimeSpan -Days 375 } | Measure-SystemReliability -MissionTime 9000
        $result.MTBF | Should -Be 9000
        [math]::Abs($result.SystemReliability - [math]::Exp(-1)) | Should -BeLessThan 1e-15
    }

    It 'opens a workbook whose formulas were never calculated, but does not solve it' {
        $path = "$fixtures/uncalculated.xls"
        (Import-ReliabilityTable $path -WarningAction SilentlyContinue).Name | Should -Be 'Pump', 'Valve'
        { Measure-SystemReliability $path -MissionTime 1 } | Should -Throw "*'Pump'*no stored result*"
    }

    It 'sends a workbook piped through Import-Csv to -Path' {
        { Import-Csv "$fixtures/features.xls" -WarningAction SilentlyContinue | Measure-SystemReliability } |
            Should -Throw '*workbook*-Path*'
    }
}
