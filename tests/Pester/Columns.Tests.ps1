# Every column is read, harmless, ignored on request or warned of, and a result reads back as its input did.

BeforeAll {
    function Get-RoundTrip($Rows) {
        , @($Rows | ConvertTo-Csv | ConvertFrom-Csv)
        , @($Rows | ConvertTo-Json | ConvertFrom-Json)
        , @(Send-Remotely $Rows)
    }

    function Assert-MeasuresAlike($Rows) {
        foreach ($back in Get-RoundTrip $Rows) {
            $again = $back | Measure-SystemReliability -WarningVariable said
            "$said" | Should -BeNullOrEmpty
            $again[0].SystemReliability | Assert-Close $Rows[0].SystemReliability
        }
    }
}

Describe 'A column that is not read' {
    It 'is warned of: <Header> holding <Cells>' -ForEach @(
        @{ Header = '# in System'; Cells = '4', '2' }
        @{ Header = 'No.'; Cells = '2', '4' }
        @{ Header = 'No. of parts'; Cells = '2', '4' }
        @{ Header = 'Fitted'; Cells = '2 off', 'TBD' }
        @{ Header = 'Supplier MTBF'; Cells = '5 years', '7 years' }
        @{ Header = 'Life'; Cells = '5000 cycles', '' }
        @{ Header = 'Rating'; Cells = '5MVA', '7MVA' }
        @{ Header = 'Lvl'; Cells = '..2', '...3' }
        @{ Header = 'Model'; Cells = 'Exponential', 'Inverse' }
        @{ Header = 'Installed?'; Cells = 'yes', 'no' }
        @{ Header = 'Status'; Cells = 'Active', 'Not fitted' }
        @{ Header = 'Scheme'; Cells = '3-of-4', '' }
        @{ Header = 'Type'; Cells = 'pump', 'cold' }
        @{ Header = 'Notes'; Cells = '2oo3', '1oo2' }
        @{ Header = 'Configuration'; Cells = '2oo3', 'see note 4' }
        @{ Header = 'Enabled'; Cells = 'no', 'maybe' }
        @{ Header = 'Populate'; Cells = 'x', '' }
        @{ Header = 'Belongs to'; Cells = '', 'A' }
        @{ Header = 'Basis'; Cells = 'per year', 'per hour' }
        @{ Header = 'Dormant rate'; Cells = '1e-6', '' }
        @{ Header = 'WeibullLocation'; Cells = '500', '' }
        @{ Header = 'Importance'; Cells = '0.5', '1' }
        @{ Header = 'Optoin'; Cells = 'big', 'small' }
        @{ Header = "O'Neil [n]"; Cells = '3', '4' }
    ) {
        $rows = 0, 1 | ForEach-Object { [ordered] @{ Name = 'AB'[$_]; Reliability = 0.9; $Header = $Cells[$_] } }
        $warning = Get-Warning { $rows | Measure-SystemReliability }
        $warning.StartsWith("The column '$Header' is not read") | Should -BeTrue -Because $warning

        $followed = [scriptblock]::Create("`$rows | Measure-SystemReliability $($warning -replace '.*add |\.$')")
        Get-Warning { & $followed } | Should -BeNullOrEmpty
        Assert-MeasuresAlike (& $followed)
    }

    It 'is harmless: <Header> holding <Cells>' -ForEach @(
        @{ Header = '#'; Cells = '1', '2' }
        @{ Header = 'Mfr Part #'; Cells = '4471', '10832' }
        @{ Header = 'Drawing no.'; Cells = '4471', '10832' }
        @{ Header = 'Unit weight (kg)'; Cells = '3', '4' }
        @{ Header = 'Power W'; Cells = '3', '4' }
        @{ Header = 'Rated kW'; Cells = '3', '4' }
        @{ Header = 'Extended price'; Cells = '$3', '$4' }
        @{ Header = 'Description'; Cells = 'Duty pump', 'Standby pump' }
        @{ Header = 'Type'; Cells = 'Active', 'Passive' }
        @{ Header = 'Device'; Cells = '1N4148', '2N2222' }
        @{ Header = 'RoHS'; Cells = 'yes', 'no' }
        @{ Header = 'Environment'; Cells = 'GB', 'GF' }
        @{ Header = 'Bought'; Cells = '2019-03-01', '2020-11-30' }
        @{ Header = 'Count note'; Cells = '3', '4' }
        @{ Header = 'Count'; Cells = '', '-' }
    ) {
        $rows = 0, 1 | ForEach-Object { [ordered] @{ Name = 'AB'[$_]; Reliability = 0.9; $Header = $Cells[$_] } }
        Get-Warning { $rows | Measure-SystemReliability } | Should -BeNullOrEmpty
        Assert-MeasuresAlike ($rows | Measure-SystemReliability)
    }

    It 'is warned of once by <Command>' -ForEach @(
        @{ Command = 'Optimize-Redundancy -Budget 9'; Table = 'Name,Reliability,Cost|A,0.9,1' }
        @{ Command = 'Get-RedundancyRelaxation -Budget 9'; Table = 'Name,Reliability,Cost|A,0.9,1' }
        @{ Command = 'Get-ReliabilityFrontier -Budget 3'; Table = 'Name,Reliability,Cost|A,0.9,1' }
        @{ Command = 'Invoke-HierarchicalAllocation -Budget 3'; Table = 'Name,Reliability,Cost|A,0.9,1' }
        @{ Command = 'Invoke-ReliabilityApportionment -TargetReliability 0.9'; Table = 'Name,Cost,Weight|A,1,2' }
        @{ Command = 'Invoke-CoolantAllocation -TotalFlow 1'; Table = 'Name,K|A,1' }
        @{ Command = 'Get-LagrangeSumCurve -Lambda 1'; Table = 'Name,K|A,1' }
        @{ Command = 'Invoke-ResourceAllocation -Total 1'; Table = 'Name,Model,P|A,SquareRoot,1' }
        @{ Command = 'Invoke-EconomicDispatch -Load 1'; Table = 'Name,B|A,1' }
        @{ Command = 'Optimize-EffortSchedule -Target 1'; Table = 'Gain,Exponent,Retention|4,0.5,0.5' }
        @{ Command = 'Get-FullerPolyaMap'; Table = 'Inputs,Output|a,b' }
    ) {
        $run = [scriptblock]::Create("`$rows | $Command @args")
        $rows = Get-Table $Table
        Get-Warning { & $run } | Should -BeNullOrEmpty

        $rows | Add-Member -NotePropertyMembers ([ordered] @{ p_nom = 7; Usable = 'no' })
        Get-Warning { & $run } |
            Should -BeLike "The columns 'p_nom', 'Usable' are not read*-IgnoreColumn 'p_nom', 'Usable'."
        Get-Warning { & $run -IgnoreColumn p_*, usable } | Should -BeNullOrEmpty
    }

    It 'may be a resource in a parts list, and a capacity elsewhere' {
        Get-Warning { Get-Table 'Name,B,Power|A,1,70' | Invoke-EconomicDispatch -Load 1 } | Should -BeLike "*'Power'*"
    }

    It 'is warned of when it was added to a result' {
        $design = Get-Table 'Name,Reliability,Cost|A,0.9,1' | Optimize-Redundancy -Budget 2
        Get-Warning { $design | Select-Object @{ n = 'QPA'; e = { 4 } }, * | Measure-SystemReliability } |
            Should -BeLike "*'QPA'*"
    }

    It 'is read when -Limit names it' {
        $design = Get-Table 'Name,Reliability,Cost,Slots|A,0.9,1,2' |
            Optimize-Redundancy -Limit @{ Slots = 5 } -WarningVariable said
        "$said" | Should -BeNullOrEmpty
        Assert-MeasuresAlike $design
    }
}

Describe '-Column' {
    It 'reads <Header> as <Role>, in its unit' -ForEach @(
        @{ Role = 'MTBF'; Header = 'Life'; Standard = 2; Hazard = 0.5 }
        @{ Role = 'MTBF'; Header = 'Life (years)'; Standard = 17520; Hazard = 1 / 17520 }
        @{ Role = 'MTBF'; Header = 'life_yrs'; Standard = 17520; Hazard = 1 / 17520 }
        @{ Role = 'MTBF'; Header = 'Mean days to failure'; Standard = 48; Hazard = 1 / 48 }
        @{ Role = 'MTBF (years)'; Header = 'Life (est.)'; Standard = 17520; Hazard = 1 / 17520 }
        @{ Role = 'MTBF (days)'; Header = 'MTBF'; Standard = 48; Hazard = 1 / 48 }
        @{ Role = 'FailureRate'; Header = 'λ FPMH'; Standard = 2e-6; Hazard = 2e-6 }
        @{ Role = 'FailureRate'; Header = 'Annual failures'; Standard = 2 / 8760; Hazard = 2 / 8760 }
        @{ Role = 'FIT'; Header = 'λ @ 40C'; Standard = 2; Hazard = 2e-9 }
    ) {
        $row = [ordered] @{ Name = 'A'; $Header = '2' } |
            Measure-SystemReliability -MissionTime 1 -Column @{ $Role = $Header }
        $row.SystemReliability | Assert-Close ([Math]::Exp(-$Hazard))
        $row.($Role.Split(' ')[0]) | Assert-Close $Standard
        Assert-MeasuresAlike $row
        ($row | Measure-SystemReliability -MissionTime 3).SystemReliability | Assert-Close ([Math]::Exp(-3 * $Hazard))
    }

    It 'takes <_> from its usual role, also in the result' -ForEach 'Qty', 'Quantity' {
        $row = Get-Table "Name,Reliability,$_|A,0.9,2" | Measure-SystemReliability -Column @{ Units = $_ }
        $row.SystemReliability | Assert-Close 0.99
        $row.$_ | Should -Be 2
        ($row | Get-View) -match '2 x A' | Should -BeNullOrEmpty
        Assert-MeasuresAlike $row
    }

    It 'wins over a column with the standard name, which is then unread' {
        $roles = @{ Quantity = 'No. off' }
        $row = Get-Table 'Name,Reliability,Quantity,No. off|A,0.9,7,2' |
            Measure-SystemReliability -Column $roles -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike "The column 'Quantity' is not read*"
        $row.Quantity, $row.'No. off', $row.'Ignored Quantity' | Should -Be 2, 2, 7
        Assert-MeasuresAlike $row
    }

    It 'names a resource for -Limit' {
        $row = Get-Table 'Name,Reliability,Cost,Masse|A,0.9,1,2' |
            Optimize-Redundancy -Limit @{ Weight = 5 } -Column @{ Weight = 'Masse' }
        $row.Units, $row.Weight, $row.TotalWeight | Should -Be 2, 2, 4
    }

    It 'keeps a limit through a continuous result' {
        $rows = Get-Table 'Name,B,PMax MW|Hydro,8,70|Gas,18,200' |
            Invoke-EconomicDispatch -Load 100 -Column @{ Max = 'PMax MW' }
        $rows.Max | Should -Be 70, 200
        foreach ($back in Get-RoundTrip $rows) {
            ($back | Invoke-EconomicDispatch -Load 110 -Summary -WarningVariable said).TotalCost | Should -Be 1280
            "$said" | Should -BeNullOrEmpty
        }
    }

    It 'refuses <Saying>' -ForEach @(
        @{ Roles = @{ MTBF = 'Lifetime' }; Saying = "'Name', 'FIT', 'Count', 'Life (cycles)'" }
        @{ Roles = @{ Count = 'Quantity' }; Saying = "-Column @{Quantity='Count'}" }
        @{ Roles = @{ Quantity = $null }; Saying = 'a role and a header' }
        @{ Roles = @{ Quantty = 'Count' }; Saying = "'Quantty' is no role" }
        @{ Roles = @{ Units = 'Count'; Quantity = 'Count' }; Saying = 'two roles' }
        @{ Roles = @{ Qty = 'Count'; Quantity = 'FIT' }; Saying = 'Quantity twice' }
        @{ Roles = @{ MTBF = 'Life' }; Saying = "unknown unit 'cycles'" }
    ) {
        { Get-Table 'Name,FIT,Count,Life (cycles)|A,1,2,3' | Measure-SystemReliability -MissionTime 1 -Column $Roles } |
            Assert-Refused InvalidInput $Saying
    }
}

Describe '-IgnoreColumn' {
    It 'leaves known columns unread, also in the result, until -Column asks for one' {
        $rows = Get-Table 'Name,Reliability,Qty,Units,DNP|A,0.9,3,2,x' |
            Measure-SystemReliability -IgnoreColumn Q*, Units, DNP
        $rows.SystemReliability, $rows.Qty, $rows.Units, $rows.'Ignored Units' | Should -Be 0.9, 3, 1, 2
        Assert-MeasuresAlike ($rows | Measure-SystemReliability)
        ($rows | Measure-SystemReliability -Column @{ Quantity = 'Qty' }).SystemReliability | Assert-Close 0.729
    }

    It 'is named when a needed column is ignored' {
        { Get-Table 'Name,FIT|A,1' | Measure-SystemReliability -IgnoreColumn F* } |
            Assert-Refused InvalidInput "'FIT' is ignored"
    }
}

Describe 'Names' {
    It 'of <Table> are <Names>' -ForEach @(
        @{ Table = 'Kind,Tag,Reliability|pump,P1,0.9|pump,P2,0.9'; Names = 'P1', 'P2' }
        @{ Table = 'Redundancy,Tag,Reliability|1oo2,P1,0.9|2oo3,P2,0.9'; Names = 'P1', 'P2' }
        @{ Table = 'Tag,Parent,Reliability|Skid,,|P1,Skid,0.9'; Names = 'Skid', 'P1' }
        @{ Table = 'Tag,Reliability,DNP|P1,0.8,x|P1,0.9,'; Names = 'P1' }
        @{ Table = 'Reliability,Qty|0.9,1|0.9,0|0.9,1'; Names = '1', '3' }
    ) {
        (Get-Table $Table | Measure-SystemReliability -WarningAction Ignore).Name | Should -Be $Names
    }

    It 'are not made up for <_>' -ForEach 'Duty,Option,Reliability|A,x,0.9|A,y,0.8', 'Parent,Reliability|,|1,0.9' {
        { Get-Table $_ | Measure-SystemReliability } | Assert-Refused InvalidInput '-Column @{Name='
    }

    It 'that were found draw a warning where the rows may be alternatives' {
        $bids = Get-Table 'Duty,Quote,Reliability,Cost|Pump,Q1,0.9,1|Pump,Q2,0.8,1'
        Get-Warning { $bids | Optimize-Redundancy -Budget 2 } | Should -BeLike "*same 'Duty' are alternatives*"
    }
}

Describe 'Import-ReliabilityTable' {
    It 'opens <Table>, which a solver still refuses' -ForEach @(
        @{ Table = 'Name,MTTF|A,450|B,0' }
        @{ Table = 'Name,MTBF (years)|A,2|B,TBD' }
        @{ Table = 'Name,MTBF (cycles)|A,2|B,3' }
        @{ Table = 'Name,FIT,Cost|A,1,$5|B,1,€6' }
        @{ Table = 'Name,FIT,Cost,Price|A,1,5,5|B,1,6,7' }
    ) {
        $rows = Get-Table $Table | Import-ReliabilityTable -WarningVariable said -WarningAction SilentlyContinue
        $rows.Name | Should -Be 'A', 'B'
        $said | Should -HaveCount 1
        { $rows | Measure-SystemReliability -MissionTime 1 } | Assert-Refused InvalidInput
    }

    It 'keeps the unit of a cell that it leaves as text' {
        $rows = Get-Table 'Name,MTBF (days)|A,2|B,"1,200"' | Import-ReliabilityTable -WarningAction Ignore
        ($rows | Import-ReliabilityTable -Culture en-US).MTBF | Should -Be 48, 28800
    }

    It 'hands a solver what -Column and -IgnoreColumn said, and the rows that are off' {
        $rows = Get-Table 'Tag,R,Qty,Bin,Voting,in_service|A,0.9,2,7,1oo2,yes|B,0.5,0,8,,no' |
            Import-ReliabilityTable -Column @{ Reliability = 'R' } -IgnoreColumn Qty, Bin
        $rows[1].PSObject.Properties.Name |
            Should -Be 'Tag', 'Reliability', 'Qty', 'Bin', 'Voting', 'in_service', 'IgnoredColumns'
        $summary = $rows | Measure-SystemReliability -Summary -WarningVariable said -WarningAction SilentlyContinue
        $summary.SystemReliability | Assert-Close 0.99
        "$said" | Should -BeExactly "'B' is left out, being switched off by 'in_service'."
    }

    It 'gives the role of each column' {
        $roles = Get-Table 'Tag,MTBF (years),Voting,DNP,QPA,Bin,Maker|A,2,1oo2,,4,7,Acme' |
            Import-ReliabilityTable -ShowRoles -IgnoreColumn Bin
        $roles.ForEach({ "$($_.Header): $($_.Use) $($_.Role) $($_.Unit)".Trim() }) | Should -Be @(
            'Tag: Read Name', 'MTBF (years): Read MTBF years', 'Voting: Read Redundancy', 'DNP: Read DNP'
            'QPA: Unread', 'Bin: Ignored', 'Maker: Harmless'
        )
    }
}

Describe 'A profile' {
    BeforeAll {
        Set-Content TestDrive:/parts.csv 'Name,Reliability', 'Kühler,0.9' -Encoding 1252
        Set-Content TestDrive:/cyrillic.csv 'Name:Reliability', 'Насос:0.9' -Encoding 1251
    }

    It 'with <_> breaks neither piped rows nor a file that does not suit it' -ForEach @(
        "'*:Encoding' = 'utf8'", "'*:Encoding' = [Text.UTF8Encoding]::new()", "'*:Encoding' = 'Byte'"
        "'*:Delimiter' = ';'", "'*-*:Delimiter' = [char] 9", "'*:Delimiter' = { 'ab' }"
    ) {
        $commands = "`$PSDefaultParameterValues = @{ $_ }
            @{ Name = 'Kühler'; Reliability = 0.9 } | Measure-SystemReliability
            Measure-SystemReliability TestDrive:/parts.csv"
        (& ([scriptblock]::Create($commands))).Name | Should -Be 'Kühler', 'Kühler'
    }

    It 'applies to a file that suits it' {
        $PSDefaultParameterValues = @{ '*:Encoding' = 1251; '*:Delimiter' = ':' }
        (Measure-SystemReliability TestDrive:/cyrillic.csv).Name | Should -Be 'Насос'
    }

    It 'does not excuse a typed -Delimiter on piped rows' {
        { @{ Name = 'A'; Reliability = 0.9 } | Measure-SystemReliability -Delimiter ';' } |
            Assert-Refused InvalidInput '-Path'
    }
}

Describe 'At the prompt' {
    It '<Typed> completes to <Text>' -ForEach @(
        @{ Typed = '-Encoding windows-125'; Text = 'windows-1250' }
        @{ Typed = '-Culture de-D'; Text = 'de-DE' }
        @{ Typed = '-Column Quan'; Text = "@{Quantity=''}" }
    ) {
        $line = "Measure-SystemReliability $Typed"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Contain $Text
    }

    It 'short forms of parameters keep their meaning' {
        $plate = @{ Name = 'A'; Power = 9; ReferenceRate = 1e-6; ReferenceTemperature = 55; ActivationEnergy = 0.7 }
        (Optimize-Redundancy -I @{ Name = 'A'; Reliability = 0.9; Cost = '1,200' } -B 2400 -C en-US -S).TotalCost |
            Should -Be 2400
        ($plate | Invoke-CoolantAllocation -TotalFlow 1 -Inl 20 -Hea 4180).HeatCapacity | Should -Be 4180
    }
}
