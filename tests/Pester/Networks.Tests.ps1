BeforeAll {
    $links = 'F1,In,A,0.9,4', 'F2,In,B,0.8,3', 'Tie,A,B,0.7,1', 'P1,A,Out,0.95,6', 'P2,B,Out,0.85,5'
    $bridge = ConvertTo-Table 'Name,From,To,Reliability,Cost' @links
    $ring = Get-Table 'Name,From,To,Reliability|a,Grid,N,0.9|b,N,S,0.9|c,S,Grid,0.9'

    function Get-Fails { ($input | Measure-SystemReliability -Summary @args).SystemUnreliability }
}

Describe 'A network' {
    It 'is known by its default terminals, which its result records' {
        $rows = $bridge | Measure-SystemReliability -WarningAction Stop
        $rows.Name | Should -Be $bridge.Name
        $rows[0].SystemUnreliability | Assert-Close 0.033065
        $rows.Terminals | Select-Object -Unique | Should -Be 'In;Out'
    }

    It 'keeps its terminals through a CSV file, until others are asked for' {
        $saved = $ring | Measure-SystemReliability -Terminals Grid, N, S | ConvertTo-Csv | ConvertFrom-Csv
        $saved | Get-Fails -WarningAction Stop | Assert-Close 0.028
        $saved | Get-Fails -Terminals 'grid;n' | Assert-Close 0.019
    }

    It 'stays a series, <Case>' -ForEach @(
        @{ Case = 'with a warning, if it has a loop and no terminals'; Says = '*-Terminals*'; Fails = 0.271
            Lines = 'Name,From,To,Reliability|a,X,Y,0.9|b,Y,Z,0.9|c,Z,X,0.9' }
        @{ Case = 'with a warning, if a row lies on no path'; Says = '*-Terminals*'; Fails = 0.271
            Lines = 'Name,From,To,Reliability|a,In,Out,0.9|b,In,Out,0.9|c,Out,Drain,0.9' }
        @{ Case = 'with a warning, under a block that is no network'; Says = "*'G'*Network*"; Fails = 0.19
            Lines = 'Name,Parent,From,To,Reliability|G,,,,|a,G,In,Out,0.9|b,G,In,Out,0.9' }
        @{ Case = 'with a warning, if a misspelt node breaks its loop'; Says = '*not one chain*'; Fails = 0.3439
            Lines = 'Name,From,To,Reliability|a,In,A,0.9|b,In,B,0.9|c,A,Out,0.9|d,Bb,Out,0.9' }
        @{ Case = 'quietly, if it is a chain'; Says = ''; Fails = 0.19
            Lines = 'Name,From,To,Node,Reliability|a,In,X,Rack 1,0.9|b,X,Out,Rack 1,0.9' }
    ) {
        Get-Warning { Get-Table $Lines | Measure-SystemReliability } | Should -BeLike $Says
        Get-Table $Lines | Get-Fails -WarningAction Ignore | Assert-Close $Fails
    }

    It 'takes a drawn diagram of blocks and wires, over a mission and in the long run' {
        $drawn = Get-Table ('Name,Node,From,To,OneWay,Structure,MTBF,MTTR,Cost|A,a,,,,,90,10,1|B,b,,,,,40,10,1|' +
            'w1,,In,a,yes,Link,,,|w2,,In,b,yes,Link,,,|w3,,a,Out,yes,Link,,,|w4,,b,Out,yes,Link,,,')
        $saved = $drawn | Optimize-Redundancy -Availability -Budget 2 -MinUnits 1 | ConvertTo-Csv | ConvertFrom-Csv
        $measured = $saved | Measure-SystemReliability -Summary -WarningAction Stop
        $measured.SystemUnavailability | Assert-Close 0.02
        $measured.MeanDownTime | Assert-Close 5
        ($saved | Get-ReliabilityCurve -Summary).Mttf | Assert-Close (90 + 40 - 1 / (1 / 90 + 1 / 40)) 1e-6
    }

    It 'may lie in a tree, and have groups as links' {
        $lines = 'Name,Parent,Structure,From,To,Terminals,Reliability|Net,,Network,,,P;Q,|Valve,,,,,,0.5|' +
        'Line,Net,,P,Q,,|Pipe,Line,,,,,0.9|Pump,Line,,,,,0.8|Bypass,Net,,Q,P,,0.6'
        $rows = Get-Table $lines | Measure-SystemReliability -WarningAction Stop
        $rows[0].SystemReliability | Assert-Close (0.5 * (1 - 0.28 * 0.4))
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-Fails | Assert-Close $rows[0].SystemUnreliability
    }

    It 'lets the optimiser choose its links, and gives the same design at the end of the frontier' {
        $rows = $bridge | Optimize-Redundancy -Budget 12 -WarningAction Ignore
        $rows.Units | Should -Be 1, 0, 0, 1, 0
        $rows[0].Status | Should -Be Optimal
        $best = $bridge | Optimize-Redundancy -Budget 50 -Summary -WarningAction Ignore
        ($bridge | Get-ReliabilityFrontier -Budget 50)[-1].SystemUnreliability | Assert-Close $best.SystemUnreliability
        { $bridge | Optimize-Redundancy -Budget 7 } | Assert-Refused Infeasible ' 8'
    }

    It 'names the limit that leaves no path' {
        $heavy = $bridge | Select-Object *, @{ n = 'Weight'; e = { 5 } }
        { $heavy | Optimize-Redundancy -Budget 90 -Limit @{ Weight = 9 } } |
            Assert-Refused Infeasible 'Weight to at least 10'
    }

    It 'warns of directions that it does not read' {
        Get-Warning { $bridge | Select-Object *, @{ n = 'Direction'; e = { 'forward' } } | Get-Fails } |
            Should -BeLike '*Direction*OneWay*'
    }

    It 'warns of a node that only one link names' {
        $misspelt = $bridge + (Get-Table 'Name,From,To,Reliability,Cost|P3,B,Uot,0.9,1')
        Get-Warning { $misspelt | Measure-SystemReliability -Terminals In, Out } | Should -BeLike "*'P3'*'Uot'*"
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'an unknown terminal'; Says = "'Oot'", "'Out'"; Terminals = 'In,Oot'; Lines = 'a,In,Out,' }
        @{ Case = 'one terminal'; Says = 'two or more'; Terminals = 'In'; Lines = 'a,In,Out,' }
        @{ Case = 'terminals that no path joins'; Says = 'no path'; Terminals = 'In,Out'; Lines = 'a,Out,In,yes' }
        @{ Case = 'a link with one end'; Says = "'b'", 'From and To'; Terminals = 'In,Out'; Lines = 'a,In,Out,|b,In,,' }
        @{ Case = 'a link to itself'; Says = 'same as From'; Terminals = 'In,Out'; Lines = 'a,In,Out,|b,In,in,' }
        @{ Case = 'an unclear direction'; Says = 'OneWay'; Terminals = 'In,Out'; Lines = 'a,In,Out,maybe' }
    ) {
        $table = Get-Table "Name,From,To,OneWay|$Lines" | Select-Object *, @{ n = 'Reliability'; e = { 0.9 } }
        { $table | Measure-SystemReliability -Terminals $Terminals } | Assert-Refused InvalidInput $Says
    }

    It 'refuses a wire that can fail, and the methods for stages' {
        { Get-Table 'Name,Structure,Reliability|w,Link,0.9' | Get-Fails } | Assert-Refused InvalidInput 'never fails'
        { $bridge | Optimize-Redundancy -Budget 30 -Method Lagrange } | Assert-Refused NotSupported 'network'
        { $bridge | Get-RedundancyRelaxation -Budget 30 } | Assert-Refused NotSupported 'network'
        { $bridge | Invoke-HierarchicalAllocation -Budget 30 -Method Coordination } | Assert-Refused NotSupported
    }
}

Describe 'A vote and a shared block' {
    BeforeAll {
        $vote = 'Name,Parent,Structure,Required,Enabled,Reliability,Cost|V,,KOutOfN,2,,,|A,V,,,,,|B,V,,,{0},,|' +
        'C,V,,,,0.7,1|a1,A,,,,0.9,1|b1,B,,,,0.8,1|Supply,A; B,,,,0.5,10'
    }

    It 'counts the shared block once, and measures the groups that share it' {
        $rows = Get-Table ($vote -f '') | Measure-SystemReliability -WarningAction Stop
        $rows[0].SystemReliability | Assert-Close (0.5 * (0.72 + 0.63 + 0.56 - 2 * 0.504))
        $rows[0].TotalCost | Should -Be 13
        $rows[2].BlockReliability | Assert-Close 0.4
        $rows[-1].Parent | Should -Be 'A;B'
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-Fails | Assert-Close $rows[0].SystemUnreliability
    }

    It 'keeps the shared block when one of its parents is switched off' {
        Get-Table ($vote -f 'no') | Get-Fails -WarningAction Ignore | Assert-Close (1 - 0.45 * 0.7)
    }

    It 'takes a Parent that is a whole name as that name' {
        $lines = 'Name,Parent,Structure,Reliability|A;B,,Parallel,|x,A;B,,0.9|y,A;B,,0.9'
        Get-Table $lines | Get-Fails | Assert-Close 0.01
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'a vote with no Required'; Id = 'InvalidInput'; Says = 'Required'
            Lines = 'V,,KOutOfN,,,|a,V,,,,0.9' }
        @{ Case = 'a vote beyond its children'; Id = 'InvalidInput'; Says = '1 to 1'
            Lines = 'V,,KOutOfN,2,,|a,V,,,,1' }
        @{ Case = 'an unknown parent'; Id = 'InvalidInput'; Says = "'Z'"; Lines = 'G,,,,,|a,G;Z,,,,0.9' }
        @{ Case = 'commas'; Id = 'InvalidInput'; Says = 'A;B'; Lines = 'G,,,,,|H,,,,,|a,"G,H",,,,0.9' }
        @{ Case = 'a cycle'; Id = 'InvalidInput'; Says = 'cycle'; Lines = 'G,,,,,|H,G;I,,,,|I,H,,,,|a,I,,,,0.9' }
        @{ Case = 'a block shared by a train and another'; Id = 'NotSupported'; Says = "'s'", "'T'"
            Lines = 'T,,Series,2,3,|G,,,,,|s,T;G,,,,0.9' }
    ) {
        { Get-Table "Name,Parent,Structure,Required,Units,Reliability|$Lines" | Get-Fails } | Assert-Refused $Id $Says
    }
}

Describe 'A train' {
    BeforeAll {
        function Get-Train([string] $Cells) {
            Get-Table ('Name,Parent,Reliability,Cost,Structure,Required,MinUnits,MaxUnits,Units|' +
                "Train,,,,$Cells|Pump,Train,0.9,10,,,,1,|Drive,Train,0.8,3,,,,2,")
        }
    }

    It 'has its count and its inside chosen together, and measures the same again' {
        $rows = Get-Train 'Series,2,,4,' | Optimize-Redundancy -Budget 48 -WarningAction Stop
        $rows.Units | Should -Be 3, 1, 2
        $rows[0].SystemUnreliability | Assert-Close 0.050457088
        $rows[0].TotalCost | Should -Be 48
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-Fails -WarningAction Stop | Assert-Close 0.050457088
        (Get-Train 'Series,2,,4,' | Get-ReliabilityFrontier -Budget 48)[-1].Design |
            Should -Be 'Train x3; Pump x1; Drive x2'
    }

    It 'has <Units> copies for the cells <Cells>' -ForEach @(
        @{ Cells = 'Series,2,,,'; Units = 2 }
        @{ Cells = 'Series,2,2,,'; Units = 6 }
        @{ Cells = ',,,3,'; Units = 3 }
        @{ Cells = ',,1,,'; Units = $null }
    ) {
        (Get-Train $Cells | Optimize-Redundancy -Budget 96 -MaxUnits 9)[0].Units | Should -Be $Units
    }

    It 'must say Series where Required could be a vote' {
        { Get-Train ',2,,,3' | Get-Fails } | Assert-Refused NotSupported 'Series', 'KOutOfN'
    }

    It 'fails as often as its copies would, written out' {
        $train = Get-Table 'Name,Parent,Structure,Required,Units,MTBF,MTTR|T,,Series,2,3,,|Pump,T,,,,900,72'
        $leaf = Get-Table 'Name,Required,Units,MTBF,MTTR|Pump,2,3,900,72'
        ($train | Measure-SystemReliability -Availability -Summary).FailuresPerYear |
            Assert-Close ($leaf | Measure-SystemReliability -Availability -Summary).FailuresPerYear
    }

    It 'keeps the copies that stand, in an upgrade' {
        $plant = Get-Table 'Name,Parent,Structure,Required,Units,MTBF,MTTR,Cost,Owned|T,,Series,2,3|P,T,,,,1000,10,5,1'
        $rows = $plant | Optimize-Redundancy -Upgrade -TargetAvailability 0.999 -WarningAction Ignore
        $rows[0].Units, $rows[0].TotalCost | Should -Be 3, 0
        $rows[0].SystemUnavailability | Assert-Close (301 / [Math]::Pow(101, 3))
    }

    It 'takes no further copy as owned' {
        $plant = Get-Table ('Name,Parent,Structure,Required,Units,MinUnits,MaxUnits,MTBF,MTTR,Cost,Owned|' +
            'T,,Series,2,2,3,3|P,T,,,,,1,1000,10,5,1')
        { $plant | Optimize-Redundancy -Upgrade -Availability -Budget 0 } | Assert-Refused NotSupported 'new ones'
    }

    It 'says how to keep the copies that Units states' {
        Get-Warning { Get-Train 'Series,2,,,3' | Optimize-Redundancy -Budget 96 } |
            Should -BeLike '*only its 2 Required*To keep 3*'
    }

    It 'warns that Parallel speaks of the children of one copy' {
        Get-Warning { Get-Train 'Parallel,,,,2' | Get-Fails } | Should -BeLike "*'Train' is Parallel*Series*"
    }

    It 'warns that each copy has its own shared block' {
        $lines = 'Name,Parent,Structure,Units,Reliability|T,,Parallel,2,|A,T,,,|B,T,,,|a1,A,,,0.9|s,A;B,,,0.9'
        Get-Warning { Get-Table $lines | Get-Fails } | Should -BeLike "*'s'*each copy*"
    }
}
