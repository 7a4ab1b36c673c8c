BeforeAll {
    Import-Module "$PSScriptRoot/Helpers.psm1"
    $bridge = Get-Table ('Name,From,To,Reliability,Units|A,In,X,0.9,1|B,In,Y,0.8,1|C,X,Out,0.85,1|D,Y,Out,0.95,1|' +
        'Tie,X,Y,0.7,1')
    $wide = @{ Name = 'Top'; Structure = 'Parallel' }, @{ Name = 'A'; Parent = 'Top' }, @{ Name = 'B'; Parent = 'Top' }
    $wide += 1..80 | ForEach-Object { @{ Name = "P$_"; Parent = 'AB'[$_ % 2]; Unreliability = $_ / 1000 } }
}

Describe 'Get-MinimalCutSet' {
    It 'lists the sets of a bridge, likeliest first' {
        $sets = $bridge | Get-MinimalCutSet -WarningAction Stop
        $sets.Blocks | Should -Be 'A; B', 'B; C; Tie', 'C; D', 'A; D; Tie'
        $sets[0].Unreliability | Assert-Close 0.02
        $sets[0].Share | Assert-Close (0.02 / ($bridge | Measure-SystemReliability -Summary).SystemUnreliability)
    }

    It 'leaves out a link that is not fitted, and wires' {
        $open = $bridge[0..3] + (Get-Table 'Name,From,To,Reliability,Units|Tie,X,Y,0.7,0')
        ($open | Get-MinimalCutSet).Blocks | Should -Be 'B; C', 'A; B', 'C; D', 'A; D'
        $wired = $bridge[0..3] + (Get-Table 'Name,From,To,Structure|Tie,X,Y,Link')
        ($wired | Get-MinimalCutSet).Blocks | Should -Be 'A; B', 'C; D'
    }

    It 'takes a block with all its units and copies as one member' {
        $sets = Get-Table 'Name,Reliability,Units,Quantity|Pump,0.9,2,1|Seal,0.99,1,3' | Get-MinimalCutSet
        $sets.Blocks | Should -Be Seal, Pump
        $sets[0].Unreliability | Assert-Close (1 - 0.970299)
    }

    It 'names the copies of a train' {
        $train = Get-Table 'Name,Parent,Units,Reliability|Train,,2,|Pump,Train,,0.9|Valve,Train,,0.99'
        $sets = ($train | Get-MinimalCutSet).Blocks
        $sets[0, 3] | Should -Be 'Pump (Train 1); Pump (Train 2)', 'Valve (Train 1); Valve (Train 2)'
        $sets[1, 2] | Sort-Object | Should -Be 'Pump (Train 1); Valve (Train 2)', 'Pump (Train 2); Valve (Train 1)'
    }

    It 'warns of sets beyond the first thousand, unless a number was asked for' {
        $sets = $wide | Get-MinimalCutSet -WarningVariable told -WarningAction SilentlyContinue
        "$($sets.Count) $($sets[0].Blocks) $($sets[0].CutSets)" | Should -Be '1000 P79; P80 1600'
        "$told" | Should -Match 'likeliest 1000 of 1600'
        $wide | Get-MinimalCutSet -First 1200 -WarningAction Stop | Should -HaveCount 1200
        ($wide | Get-MinimalCutSet -Summary -WarningAction Stop).CutSets | Should -Be 1600
    }

    It 'keeps to an order, and counts both ways' {
        ($bridge | Get-MinimalCutSet -MaxOrder 2).Order | Should -Be 2, 2
        $bridge | Get-MinimalCutSet -MaxOrder 1 | Should -BeNullOrEmpty
        $summary = $bridge | Get-MinimalCutSet -MaxOrder 2 -Summary
        $summary.CutSets, $summary.CutSetsToMaxOrder | Should -Be 4, 2
    }

    It 'ranks by unavailability' {
        $sets = Get-Table 'Name,MTBF,MTTR|Often,99,1|Long,900,100' | Get-MinimalCutSet -Availability
        $sets.Blocks | Should -Be Long, Often
        $sets[0].Unavailability | Assert-Close 0.1
        $sets[0].SystemUnavailability | Assert-Close 0.109
    }

    It 'takes the mean over uncertain rates' {
        $pair = Get-Table 'Name,FailureRate,ErrorFactor,Units|Pump,1e-5,10,2'
        $mean = ($pair | Measure-SystemReliability -MissionTime 1000 -Uncertainty).SystemUnreliability
        $mean | Should -BeGreaterThan 2e-4
        ($pair | Get-MinimalCutSet -MissionTime 1000 -Uncertainty).Unreliability | Assert-Close $mean
    }

    It 'says so if the system is down from the start' {
        $down = Get-Table 'Name,Reliability,Units|A,0.9,0|B,0.9,1'
        $set = $down | Get-MinimalCutSet -WarningVariable told -WarningAction SilentlyContinue
        $set.Order, $set.Unreliability | Should -Be 0, 1
        "$told" | Should -Match 'down before anything fails'
    }

    It 'starts no spreadsheet formula' {
        (@{ Name = '=A1'; Reliability = 0.9 } | Get-MinimalCutSet).Blocks | Should -BeExactly "'=A1"
    }

    It 'shows the system once, above the sets' {
        $view = Import-FaultTree (Get-Example cooling-loss.xml) | Get-MinimalCutSet -MissionTime 720 | Get-View
        $view -match '^System unreliability 0.000797\d*; minimal cut sets: 6$' | Should -HaveCount 1
        $view -match '^ +2 PumpA; PumpB +0.0004566 +57.\d%$' | Should -HaveCount 1
    }
}
