# Redundancy as engineers write it.

BeforeAll {
    function Get-Built($Row) {
        "$($Row.Structure) $($Row.Required) $($Row.Units)"
    }
}

Describe 'Notation' {
    It '<Text> is <Built>' -ForEach @(
        @{ Text = '2oo3'; Built = 'KOutOfN 2 3' }
        @{ Text = '2-Out-Of-3'; Built = 'KOutOfN 2 3' }
        @{ Text = '1 of 2'; Built = 'Parallel 1 2' }
        @{ Text = '3x50%'; Built = 'KOutOfN 2 3' }
        @{ Text = '3 x 40%'; Built = 'KOutOfN 3 3' }
        @{ Text = '4 × 33,3 %'; Built = 'KOutOfN 3 4' }
        @{ Text = '5x32%'; Built = 'KOutOfN 4 5' }
        @{ Text = '2x99%'; Built = 'KOutOfN 2 2' }
        @{ Text = 'n + 2'; Built = 'Parallel 1 3' }
        @{ Text = '2N+1'; Required = 2; Built = 'KOutOfN 2 5' }
        @{ Text = '2N'; Built = 'Parallel 1 2' }
        @{ Text = '2(N+1)'; Required = 2; Built = 'KOutOfN 2 6' }
        @{ Text = '2 x (N + 2)'; Built = 'Parallel 1 6' }
        @{ Text = '3+1'; Built = 'KOutOfN 3 4' }
        @{ Text = 'Duty / Standby'; Built = 'Standby 1 2' }
        @{ Text = 'duty/duty/standby'; Built = 'Standby 2 3' }
        @{ Text = '2 duty + 1 standby'; Built = 'Standby 2 3' }
        @{ Text = '3x50% (duty/standby)'; Built = 'Standby 2 3' }
        @{ Text = 'cold 2oo3'; Built = 'Standby 2 3' }
        @{ Text = 'cold'; Units = 3; Built = 'Standby 1 3' }
        @{ Text = 'Hot standby'; Units = 2; Built = 'Parallel 1 2' }
        @{ Text = 'simplex'; Built = 'Parallel 1 1' }
    ) {
        foreach ($header in 'Structure', 'Voting') {
            $row = @{ Name = 'A'; Reliability = 0.9; $header = $Text; Required = $_.Required; Units = $_.Units } |
                Measure-SystemReliability -WarningVariable said
            Get-Built $row | Should -BeExactly $Built
            Get-Built ($row | Measure-SystemReliability -WarningVariable +said) | Should -BeExactly $Built
            "$said" | Should -BeNullOrEmpty
        }
    }

    It 'may have its count and its word in two columns, and says how it was read' {
        $output = Get-Table 'Name,Reliability,Voting,Redundancy|A,0.9,3-of-4,cold' |
            Measure-SystemReliability -Verbose 4>&1
        "$($output[0])" | Should -BeLike "*'3-of-4' in 'Voting' and 'cold' in 'Redundancy' as 3 of 4, cold standby*"
        Get-Built $output[1] | Should -Be 'Standby 3 4'
    }

    It 'is not read at all where one cell is <_>' -ForEach 'rack mount', '4oo3', '2x33%', '0oo1' {
        $rows = Get-Table "Name,Reliability,Configuration|A,0.9,1oo2|B,0.9,$_" |
            Measure-SystemReliability -WarningVariable said -WarningAction SilentlyContinue
        $rows.Units | Should -Be 1, 1
        "$said" | Should -BeLike "*'$_' is not redundancy notation*"
    }

    It 'gives <Built> and a warning in <Table>' -ForEach @(
        @{ Table = 'Voting,Units|2oo3,4'; Built = 'KOutOfN 2 4'; Saying = 'Units disagrees' }
        @{ Table = 'Voting,Required|2oo3,1'; Built = 'Parallel 1 3'; Saying = 'Required disagrees' }
        @{ Table = 'Voting,Structure,Units|cold,Parallel,2'; Built = 'Parallel 1 2'; Saying = 'Structure disagrees' }
        @{ Table = 'Voting,Units|N+1,4'; Built = 'KOutOfN 3 4'; Saying = 'worked out from Units' }
        @{ Table = 'Voting,Qty|2x100%,2'; Built = 'Parallel 1 2'; Saying = "@{Units='Qty'}" }
        @{ Table = 'Required,Qty|2,3'; Built = 'KOutOfN 2 2'; Saying = "@{Units='Qty'}" }
        @{ Table = 'Redundancy|2'; Built = 'Parallel 1 1'; Saying = "@{Units='Redundancy'}" }
        @{ Table = 'Voting|cold'; Built = 'Standby 1 1'; Saying = 'gives no count' }
    ) {
        $row = Get-Table "Name,Reliability,$($Table -replace '\|', '|A,0.9,')" |
            Measure-SystemReliability -WarningVariable said -WarningAction SilentlyContinue
        Get-Built $row | Should -Be $Built
        "$said" | Should -BeLike "*$Saying*"
    }

    It 'draws a warning where each unit of a group has a row' {
        $pumps = Get-Table 'Name,Reliability,Arrangement|P-1A,0.9,2x100%|P-1B,0.9,2x100%'
        Get-Warning { $pumps | Measure-SystemReliability } |
            Should -BeLike "'P-1A', 'P-1B': each is read as a whole group*"
    }

    It 'refuses <Table>' -ForEach @(
        @{ Table = 'Structure,Units|warm,2'; Id = 'NotSupported'; Saying = 'Write hot' }
        @{ Table = 'Redundancy|1oo2 warm standby'; Id = 'NotSupported'; Saying = 'Write hot' }
        @{ Table = 'Structure|4oo3'; Id = 'InvalidInput'; Saying = 'is not known' }
        @{ Table = 'Voting,Redundancy|2oo3,1+1'; Id = 'InvalidInput'; Saying = 'contradicts' }
        @{ Table = 'Voting,Redundancy|hot,cold'; Id = 'InvalidInput'; Saying = 'contradicts' }
        @{ Table = 'Configuration,Units|Series,2'; Id = 'InvalidInput'; Saying = 'Quantity' }
        @{ Table = 'Voting|1oo20000'; Id = 'LimitExceeded'; Saying = '10,000' }
    ) {
        { Get-Table "Name,Reliability,$($Table -replace '\|', '|A,0.9,')" | Measure-SystemReliability } |
            Assert-Refused $Id $Saying
    }
}

Describe 'A count in notation' {
    It 'outlasts a result, from <_>' -ForEach @(
        'Structure|A,0.9,1,2oo3|B,0.9,1,'
        'Structure,Redundancy|A,0.9,1,2oo3,hot|B,0.9,1,,'
    ) {
        $table = Get-Table "Name,Reliability,Cost,$_"
        $stored = $table | Optimize-Redundancy -Budget 5 | ConvertTo-Csv | ConvertFrom-Csv
        ($stored | Optimize-Redundancy -Budget 9 -WarningVariable said).Units | Should -Be 3, 6

        $freed = $table | Optimize-Redundancy -Budget 10 -MaxUnits 5
        ($freed | Optimize-Redundancy -Budget 20 -WarningVariable +said).Units | Should -Be 5, 15
        "$said" | Should -BeNullOrEmpty
    }

    It 'is kept by following the advice on a Quantity beside it' {
        $table = Get-Table 'Name,Reliability,Cost,Voting,Qty|A,0.9,1,2oo3,3'
        Get-Warning { $table | Optimize-Redundancy -Budget 12 } | Should -BeLike "*-Column @{Units='Qty'}*"
        ($table | Optimize-Redundancy -Budget 12 -Column @{ Units = 'Qty' }).SystemReliability | Assert-Close 0.972
    }

    It 'on a series group advises Parallel where that would agree' {
        $table = Get-Table 'Name,Parent,Voting,Reliability|G,,1oo2,|A,G,,0.9|B,G,,0.9'
        Get-Warning { $table | Measure-SystemReliability } | Should -BeLike '*write Parallel in its Structure*'
    }

    It 'is kept by <_>' -ForEach 'Optimize-Redundancy', 'Invoke-HierarchicalAllocation' {
        $rows = Get-Table 'Name,Reliability,Cost,Voting|A,0.9,1,2oo3|B,0.9,1,' | & $_ -Budget 9
        $rows.Units | Should -Be 3, 6
    }

    It 'is confirmed by Units, of which a solver then has nothing to say' {
        $rows = Get-Table 'Name,Reliability,Cost,Voting,Units|A,0.9,1,2oo3,3'
        Get-Warning { $rows | Optimize-Redundancy -Budget 9 } | Should -BeNullOrEmpty
    }

    It 'is freed by a bound, and <Text> comes back as <Rewritten>' -ForEach @(
        @{ Text = '2 of 3'; Rewritten = '2 of 5' }
        @{ Text = '3x50%'; Rewritten = '5x50%' }
        @{ Text = '2N'; Rewritten = 'N+4' }
        @{ Text = '3+1'; Rewritten = '3+2' }
        @{ Text = 'duty/standby'; Rewritten = '1oo5 standby' }
    ) {
        $part = @{ Name = 'A'; Reliability = 0.5; Cost = 1; Redundancy = $Text }
        $byParameter = $part | Optimize-Redundancy -Budget 9 -MaxUnits 5
        $byColumn = $part + @{ MinUnits = 1 } | Optimize-Redundancy -Budget 5
        $byParameter.Redundancy, $byColumn.Redundancy | Should -BeExactly $Rewritten, $Rewritten

        $again = $byParameter | ConvertTo-Csv | ConvertFrom-Csv | Measure-SystemReliability -WarningVariable said
        $again.SystemReliability | Should -Be $byParameter.SystemReliability
        "$said" | Should -BeNullOrEmpty
    }

    It 'covers all the parts of a mixed block' {
        $rows = Get-Table 'Name,Option,Reliability,Cost,Voting|A,good,0.99,3,1oo3|A,cheap,0.5,1,1oo3' |
            Optimize-Redundancy -Budget 5 -AllowMixing
        $rows.Units | Should -Be 1, 2
        Get-Warning { $rows | Measure-SystemReliability } | Should -BeNullOrEmpty
    }
}

Describe 'Notation in a tree' {
    It 'is not read in <Structure> <Group> over <Child>, and warns: <Warns>' -ForEach @(
        @{ Structure = 'Parallel'; Group = '1oo2'; Child = ''; Value = 0.99; Warns = $false }
        @{ Structure = 'Parallel'; Group = 'N+1'; Child = '2x100%'; Value = 0.99; Warns = $false }
        @{ Structure = ''; Group = '2oo2'; Child = ''; Value = 0.81; Warns = $false }
        @{ Structure = 'Parallel'; Group = '2oo3'; Child = ''; Value = 0.99; Warns = $true }
        @{ Structure = 'Parallel'; Group = ''; Child = 'duty/standby'; Value = 0.99; Warns = $true }
        @{ Structure = ''; Group = '1oo2'; Child = ''; Value = 0.81; Warns = $true }
        @{ Structure = '1oo2'; Group = ''; Child = ''; Value = 0.81; Warns = $true }
    ) {
        $blocks = "Top,,$Structure,$Group,|A,Top,,$Child,0.9|B,Top,,$Child,0.9"
        $table = "Name,Parent,Structure,Redundancy,Reliability|$blocks"
        $summary = Get-Table $table |
            Measure-SystemReliability -Summary -WarningVariable said -WarningAction SilentlyContinue
        $summary.SystemReliability | Assert-Close $Value
        "$said" -like '*disagrees with the tree*' | Should -Be $Warns
    }

    It 'is read on a part under a series block' {
        $rows = Get-Table 'Name,Parent,Redundancy,Reliability|Top,,,|A,Top,1oo2,0.9' | Measure-SystemReliability
        $rows[0].SystemReliability | Assert-Close 0.99
    }
}
