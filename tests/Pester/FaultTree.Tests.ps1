BeforeAll {
    Import-Module "$PSScriptRoot/Helpers.psm1"

    # A file whose fault tree holds these lines, the first of them on line 2.
    function Save-Tree([string[]] $Lines, [string] $Name = 'tree', [string] $Outside = '') {
        $path = "$TestDrive/$Name.xml"
        $all = @("<opsa-mef><define-fault-tree name='F'>") + $Lines + "</define-fault-tree>$Outside</opsa-mef>"
        Set-Content -LiteralPath $path $all
        $path
    }

    # A gate over events, or over any XML.
    function Get-Gate([string] $Name, [string] $Kind, [string[]] $Inputs) {
        $inner = -join ($Inputs -replace '^[^<].*', '<event name="$0"/>')
        "<define-gate name='$Name'><$Kind>$inner</$($Kind.Split()[0])></define-gate>"
    }

    function Get-Basic([string[]] $Names, [string] $Chance = '<float value="0.1"/>') {
        -join $Names.ForEach({ "<define-basic-event name='$_'>$Chance</define-basic-event>" })
    }

    function Get-Group([string] $Model, [string] $Chance) {
        "<define-CCF-group name='Pumps' model='$Model'><members><basic-event name='a'/><basic-event name='b'/>" +
        "</members><distribution>$Chance</distribution><factor><float value='0.2'/></factor></define-CCF-group>"
    }

    function Get-Failure {
        ($input | Measure-SystemReliability -Summary @args).SystemUnreliability
    }

    $rate = '<exponential><float value="0.001"/><system-mission-time/></exponential>'
}

Describe 'Import-FaultTree' {
    It 'writes gates as groups, and names every parent of a shared event' {
        $rows = Import-FaultTree (Get-Example cooling-loss.xml)
        $rows[0..4].ForEach({ "$($_.Name)|$($_.Parent)|$($_.Structure)" }) | Should -Be @(
            'NoCooling||Series', 'NoFlow|NoCooling|Parallel', 'TrainA|NoFlow|Series', 'PumpA|TrainA|',
            'NoPower|TrainA;TrainB|Parallel')
        $rows[3].FailureRate | Should -Be 3e-5
        $rows[0].Description | Should -Be 'No cooling water reaches the process'
    }

    It 'measures to the probability of the top event, through a CSV file too, with no warning' {
        $pump, $power = (1 - [Math]::Exp(-0.0216)), (0.03 * (1 - [Math]::Exp(-0.0072)))
        $trip = 0.004 * 0.002 + 0.004 * 0.003 + 0.002 * 0.003 - 2 * 0.004 * 0.002 * 0.003
        $expected = 1 - (1 - $pump * $pump) * (1 - $power) * (1 - $trip) * (1 - 1e-4)
        $rows = Import-FaultTree (Get-Example cooling-loss.xml) -WarningAction Stop
        $rows | Get-Failure -MissionTime 720 -WarningAction Stop | Assert-Close $expected 1e-11
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-Failure -MissionTime 720 | Assert-Close $expected 1e-11
        Import-FaultTree (Get-Example cooling-loss.xml) -MissionTime 720 | Get-Failure | Assert-Close $expected 1e-11
    }

    It 'keeps a column that is added to some of its rows' {
        $rows = Import-FaultTree (Save-Tree (Get-Gate top or a, b, c), (Get-Basic a, b, c))
        $rows[2] | Add-Member Units 2
        $rows[3].Unreliability = 0.5
        $rows | Get-Failure | Assert-Close (1 - 0.9 * 0.99 * 0.5)
    }

    It 'numbers a formula inside another after its gate' {
        $both = '<and><event name="b"/><event name="c"/></and>'
        $rows = Import-FaultTree (Save-Tree (Get-Gate top or a, $both), (Get-Basic a, b, c))
        $rows.Name | Should -Be top, a, 'top (2)', b, c
        $rows | Get-Failure | Assert-Close 0.109
    }

    It 'needs n - k + 1 to work where k of n failures occur' {
        $rows = Import-FaultTree (Save-Tree (Get-Gate top 'atleast min="2"' a, b, c, d), (Get-Basic a, b, c, d))
        "$($rows[0].Structure) $($rows[0].Required)" | Should -Be 'KOutOfN 3'
        $rows | Get-Failure | Assert-Close (1 - 0.6561 - 4 * 0.0729)
    }

    It 'counts an event once in and and or, and each time in a vote' {
        Import-FaultTree (Save-Tree (Get-Gate top and a, a, b), (Get-Basic a, b)) | Get-Failure | Assert-Close 0.01
        $vote = Save-Tree (Get-Gate top 'atleast min="2"' a, a, b), (Get-Basic a, b)
        Import-FaultTree $vote -WarningVariable told -WarningAction SilentlyContinue | Get-Failure | Assert-Close 0.1
        "$told" | Should -Match 'line 2.*more than once'
    }

    It 'joins files, given or piped, and says which events still lack data' {
        $tree, $data = (Save-Tree (Get-Gate top and a, b)), (Save-Tree (Get-Basic a, b) data)
        Import-FaultTree $tree, $data, $tree -WarningAction Stop | Get-Failure | Assert-Close 0.01
        Get-Item $data, $tree | Import-FaultTree | Get-Failure | Assert-Close 0.01
        Get-Warning { Import-FaultTree $tree } | Should -Match "No probability is given for 'a', 'b'"
    }

    It 'asks for -Top among several top gates, and then reads only that one' {
        $file = Save-Tree (Get-Gate one or a, b), (Get-Gate two not a), (Get-Basic a, b)
        { Import-FaultTree $file } | Assert-Refused InvalidInput "'F.one', 'F.two'", '-Top'
        { Import-FaultTree $file -Top three } | Assert-Refused InvalidInput "'three'", 'F.one'
        foreach ($name in 'one', 'ONE', 'F.one') {
            (Import-FaultTree $file -Top $name).Name | Should -Be one, a, b
        }
    }

    It 'keeps apart names that differ in case or scope' {
        $trains = 'A', 'B' | ForEach-Object {
            "<define-component name='$_' role='private'>$(Get-Gate g or pump, x)$(Get-Basic pump)</define-component>"
        }
        $file = Save-Tree (Get-Gate top and A.g, F.B.g, X, 'p;q'), "$trains", (Get-Gate 'p;q' or Top),
        (Get-Basic x, X, Top)
        $rows = Import-FaultTree $file -WarningVariable told -WarningAction SilentlyContinue
        $rows.Name | Should -BeExactly top, F.A.g, F.A.pump, x, F.B.g, F.B.pump, 'X (2)', 'p,q', 'Top (2)'
        "$told" | Should -Match "'X \(2\)', 'p,q', 'Top \(2\)'"
        $rows | Get-Failure | Assert-Close ((0.1 + 0.9 * 0.01) * 0.01)
    }

    It 'uses the last of two definitions, with a warning' {
        $file = Save-Tree (Get-Gate top or a), (Get-Basic a), (Get-Basic a '<float value="0.3"/>')
        Import-FaultTree $file -WarningVariable told -WarningAction SilentlyContinue | Get-Failure | Assert-Close 0.3
        "$told" | Should -Match "'a'.*line 4.*line 3"
    }

    It 'gives a top event that house events make <Word> the probability <Chance>' -ForEach @(
        @{ Kind = 'or'; Value = 'true'; Word = 'certain'; Chance = 1 }
        @{ Kind = 'and'; Value = 'false'; Word = 'impossible'; Chance = 0 }
    ) {
        $house = "<define-house-event name='h'><constant value='$Value'/></define-house-event>"
        $file = Save-Tree (Get-Gate top $Kind h, '<not><event name="a"/></not>'), $house
        $row = Import-FaultTree $file -WarningVariable told -WarningAction SilentlyContinue
        $row | Get-Failure -WarningAction SilentlyContinue | Should -Be $Chance
        "$told" | Should -Match $Word
    }

    It 'shares out the probability of a beta-factor group, whenever the time is given' {
        function Get-Expected([double] $Q) { 0.2 * $Q + (1 - 0.2 * $Q) * [Math]::Pow(0.8 * $Q, 2) }

        $rows = Import-FaultTree (Save-Tree (Get-Gate top and a, b), (Get-Group beta-factor '<float value="0.1"/>'))
        $rows.Name | Should -Be top, a, 'a alone', 'Pumps common cause', b, 'b alone'
        $rows | Get-Failure | Assert-Close (Get-Expected 0.1)

        $file, $expected = (Save-Tree (Get-Gate top and a, b), (Get-Group beta-factor $rate)),
        (Get-Expected (1 - [Math]::Exp(-1)))
        Import-FaultTree $file -MissionTime 1000 -WarningAction Stop | Get-Failure | Assert-Close $expected
        Import-FaultTree $file -WarningAction SilentlyContinue | Get-Failure -MissionTime 1000 | Assert-Close $expected
    }

    It 'reads a Weibull life, and a rate in <Unit>' -ForEach @(
        @{ Unit = 'years-1'; Rate = 2 / 8760 }, @{ Unit = 'fit'; Rate = 2e-9 }, @{ Unit = 'hours-1'; Rate = 2 }
    ) {
        $life = '<Weibull><int value="900"/><int value="2"/><int value="10"/><system-mission-time/></Weibull>'
        $file = Save-Tree (Get-Gate top or a, b), (Get-Basic a $life),
        (Get-Basic b '<exponential><parameter name="p"/><system-mission-time/></exponential>'),
        "<define-parameter name='p' unit='$Unit'><int value='2'/></define-parameter>"
        $null, $a, $b = Import-FaultTree $file -WarningAction SilentlyContinue
        $a.WeibullScale, $a.WeibullShape, $a.WeibullLocation | Should -Be 900, 2, 10
        $b.FailureRate | Assert-Close $Rate
    }

    It 'refuses <_> by element and line' -ForEach 'xor', 'nand', 'nor', 'iff', 'imply', 'inhibit' {
        $file = Save-Tree (Get-Basic a, b), (Get-Gate top $_ a, b)
        { Import-FaultTree $file } | Assert-Refused NotSupported "<$_> on line 3 of 'tree.xml'"
    }

    It 'refuses what lies outside the gates only if it bears on the top event' {
        $rule = '<define-substitution name="s"><hypothesis><basic-event name="a"/></hypothesis>' +
        '<target><constant value="false"/></target></define-substitution>'
        $gates = (Get-Gate top or a), (Get-Gate other or c), (Get-Basic a, c)
        $file = Save-Tree $gates -Outside $rule
        { Import-FaultTree $file -Top top } | Assert-Refused NotSupported '<define-substitution>'
        Import-FaultTree $file -Top other | Should -HaveCount 2
        $file = Save-Tree ($gates + (Get-Group MGL $rate))
        { Import-FaultTree $file -Top top } | Assert-Refused NotSupported MGL, 'line 5'
        Import-FaultTree $file -Top other | Should -HaveCount 2
    }

    It 'says what is wrong with a model' {
        { Import-FaultTree (Save-Tree (Get-Gate top or g), (Get-Gate g or h), (Get-Gate h or g)) } |
            Assert-Refused InvalidInput cycle, "'h'"
        { Import-FaultTree (Save-Tree (Get-Gate top or '<gate name="g"/>')) } |
            Assert-Refused InvalidInput 'not defined'
        { Import-FaultTree (Save-Tree (Get-Gate top or '<gate name="a"/>'), (Get-Basic a)) } |
            Assert-Refused InvalidInput 'is no gate'
        { Import-FaultTree (Save-Tree (Get-Gate top 'atleast min="3"' a, b)) } |
            Assert-Refused InvalidInput '3 of only 2'
        { Import-FaultTree (Get-Example four-stage.csv) } | Assert-Refused InvalidInput 'Open-PSA XML'
    }
}
