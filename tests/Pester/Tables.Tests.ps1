BeforeAll {
    $lines = 'Name,Reliability,Cost,Units', 'Pump,0.9,1.125,2', 'Fan,0.8,1200,1'
    $lines | Set-Content TestDrive:/parts.csv

    function Assert-Parts {
        $summary = @($input)[0]
        $summary.SystemReliability | Assert-Close (0.99 * 0.8)
        $summary.TotalCost | Should -Be 1202.25
    }
}

Describe 'Rows' {
    It 'may be <Kind>' -ForEach @(
        @{
            Kind = 'hashtables with differing keys'
            Rows = {
                @{
                    Name = 'Pump'
                    Reliability = 0.9
                    Cost = 1.125d
                    Units = 2 }, [ordered] @{ cost = 1200
                    name = 'Fan'
                    Unreliability = [float] 0.2
                }
            }
        }
        @{
            Kind = 'JSON'
            Rows = {
                '[{"Name":"Pump","Reliability":0.9,"Cost":1.125,"Units":2},
                  {"Name":"Fan","Reliability":0.8,"Cost":1200,"Units":null}]' | ConvertFrom-Json
            }
        }
        @{ Kind = 'deserialised results'; Rows = { Send-Remotely (Measure-SystemReliability TestDrive:/parts.csv) } }
        @{ Kind = 'clean rows'; Rows = { Import-ReliabilityTable TestDrive:/parts.csv } }
        @{ Kind = 'a file'; Rows = { Get-Item TestDrive:/parts.csv } }
        @{
            Kind = 'data rows'
            Rows = {
                $table = [Data.DataTable]::new()
                $null = $table.Columns.Add('Name'), $table.Columns.Add('Reliability', [double]),
                    $table.Columns.Add('Cost', [decimal]), $table.Columns.Add('Units', [int])
                $null = $table.Rows.Add('Pump', 0.9, 1.125, 2), $table.Rows.Add('Fan', 0.8, 1200, [DBNull]::Value)
                , $table
            }
        }
    ) {
        $rows = & $Rows
        $rows | Measure-SystemReliability | Assert-Parts
        Measure-SystemReliability -InputObject $rows | Assert-Parts
    }

    It 'that Import-Csv spoiled by <Cause> point to -Path' -ForEach @(
        @{ Cause = 'semicolons'; Text = "Name;Reliability`nA;0,9" }
        @{ Cause = 'a title'; Text = "Parts list,`nName,Reliability`nA,0.9" }
        @{ Cause = 'a code page'; Text = "Name,Reliability`nK$([char] 0xFC)hler,0.9" }
    ) {
        Set-Content TestDrive:/spoiled.csv $Text -Encoding 1252
        { Import-Csv TestDrive:/spoiled.csv -WarningAction Ignore | Measure-SystemReliability } |
            Assert-Refused InvalidInput '-Path'
        (Measure-SystemReliability TestDrive:/spoiled.csv).SystemReliability | Should -Be 0.9
    }

    It 'keep a column that only a late row has, however it is attached' {
        Update-TypeData -TypeName LateRow -MemberType NoteProperty -MemberName Units -Value 4 -Force
        $rows = 1..200 | ForEach-Object { [pscustomobject] @{ Name = "S$_"; Reliability = 0.9 } }
        $rows[150] | Add-Member Units 2
        $rows[160] | Add-Member -MemberType ScriptProperty -Name Units -Value { 3 }
        $rows[170].PSTypeNames.Insert(0, 'LateRow')
        ($rows | Measure-SystemReliability)[149, 150, 160, 170].Units | Should -Be 1, 2, 3, 4
    }

    It 'must be there' {
        { @() | Measure-SystemReliability } | Assert-Refused InvalidInput 'no rows'
        { Measure-SystemReliability } | Assert-Refused InvalidInput 'no rows'
        { $lines | Measure-SystemReliability } | Assert-Refused InvalidInput 'Import-Csv'
    }

    It 'that lack a column are told the columns seen' {
        { ConvertTo-Table 'Name,Colour' 'A,red' | Measure-SystemReliability } |
            Assert-Refused InvalidInput 'Reliability', "'Name', 'Colour'"
        { ConvertTo-Table 'Name,Reliabilty' 'A,0.9' | Measure-SystemReliability } |
            Assert-Refused InvalidInput 'Did you mean Reliability'
    }
}

Describe 'Paths' {
    It 'resolve from the current location, with wildcards and brackets' {
        Push-Location TestDrive:/
        try {
            $lines | Set-Content -LiteralPath 'plant[1].csv'
            Measure-SystemReliability -Path ./par*.csv | Assert-Parts
            Measure-SystemReliability -Path 'plant[1].csv' | Assert-Parts
            Measure-SystemReliability -LiteralPath 'plant[1].csv' | Assert-Parts
            { Measure-SystemReliability -Path p*.csv } | Assert-Refused InvalidInput 'parts.csv', 'plant[1].csv'
        }
        finally {
            Pop-Location
        }
    }

    It 'refuse <Path>' -ForEach @(
        @{ Path = 'TestDrive:/none.csv' }
        @{ Path = 'TestDrive:/' }
        @{ Path = 'Nowhere:/a.csv' }
        @{ Path = 'Env:PATH' }
    ) {
        { Import-ReliabilityTable $Path } | Assert-Refused InvalidInput
    }

    It 'take a delimiter and an encoding' {
        $lines -replace ',', ':' | Set-Content TestDrive:/colon.txt -Encoding 1251
        Measure-SystemReliability TestDrive:/colon.txt -Delimiter ':' -Encoding ([Text.Encoding]::GetEncoding(1251)) |
            Assert-Parts
        { Import-ReliabilityTable TestDrive:/parts.csv -Encoding klingon } | Assert-Refused InvalidInput '-Encoding'
        { Import-ReliabilityTable TestDrive:/parts.csv -Culture xx-YY } | Assert-Refused InvalidInput '-Culture'
    }
}

Describe 'Number parameters' {
    It 'all let a list through to the message that explains it' {
        $numbers = (Get-Command -Module ReliabilityOpt).Parameters.Values |
            Where-Object { $_.ParameterType.FullName -eq 'ReliabilityOpt.Number' }
        $numbers.Count | Should -BeGreaterThan 20
        ($numbers | Where-Object { 'OneNumberAttribute' -notin $_.Attributes.TypeId.Name }).Name | Should -BeNullOrEmpty
    }

    It 'read <Value> as 1000.5 hours' -ForEach @(
        @{ Value = '1.000,5' }
        @{ Value = '1,000.5 h' }
        @{ Value = 1000.5d }
        @{ Value = [timespan]::FromHours(1000.5) }
    ) {
        (@{ Name = 'A'; FIT = 1 } | Measure-SystemReliability -MissionTime $Value).MissionTime | Should -Be 1000.5
    }

    It 'refuse <Value>' -ForEach @(
        @{ Value = '8,760' }
        @{ Value = 8, 760 }
        @{ Value = '' }
        @{ Value = [double]::NaN }
        @{ Value = -1 }
        @{ Value = $true }
    ) {
        { @{ Name = 'A'; FIT = 1 } | Measure-SystemReliability -MissionTime $Value } |
            Assert-Refused InvalidInput '-MissionTime'
    }
}

Describe 'Import-ReliabilityTable' {
    It 'gives standard names and units, and leaves notes as text' {
        'Stage;Reliability (%);MTBF (years);Unit cost;Mass (kg);Part no.', ' Pump ;99,5;2;1.200 EUR;1.250;007' |
            Set-Content TestDrive:/german.csv
        $row = Import-ReliabilityTable TestDrive:/german.csv
        $row.PSObject.Properties.Name | Should -Be 'Name', 'Reliability', 'MTBF', 'Cost', 'Mass (kg)', 'Part no.'
        $row.PSObject.Properties.Value | Should -Be 'Pump', 0.995, 17520, 1200, 1250, '007'
    }
}

Describe 'Under <_>' -ForEach 'de-DE', 'fr-FR', 'tr-TR' {
    BeforeAll { $culture = $_ }

    It '<Name> measures the same after Export-Csv and Import-Csv' -ForEach @(
        @{
            Name = 'a redundancy design'
            Solve = {
                $file = Get-Example pump-station.csv
                Optimize-Redundancy $file -Budget 60000 -Limit @{ Weight = 2500 } -MissionTime 8760.125
            }
        }
        @{
            Name = 'a tree'
            Solve = { Invoke-HierarchicalAllocation (Get-Example plant-room.csv) -Budget 50000 -MinUnits 1 }
        }
    ) {
        $expected = (& $Solve)[0]
        foreach ($style in @{}, @{ UseCulture = $true }) {
            $measured = Use-Culture $culture {
                & $Solve | Export-Csv TestDrive:/design.csv @style
                Import-Csv TestDrive:/design.csv @style | Measure-SystemReliability -Summary
                Measure-SystemReliability TestDrive:/design.csv -Summary
            }

            $measured.SystemUnreliability | Should -Be $expected.SystemUnreliability, $expected.SystemUnreliability
            $measured.TotalCost | Should -Be $expected.TotalCost, $expected.TotalCost
        }
    }
}
