BeforeAll {
    Import-Module "$PSScriptRoot/Helpers.psm1"

    # The texts of a design's block diagram, with their places, and the number of its arrowheads.
    function Get-Diagram {
        $file = $input | Measure-SystemReliability @args |
            Export-ReliabilityChart TestDrive:/diagram.svg -Kind Diagram -PassThru
        $svg = [xml] (Get-Content -LiteralPath $file -Raw)
        $texts = $svg.GetElementsByTagName('text') | ForEach-Object {
            [pscustomobject] @{ Text = $_.'#text' ?? $_.InnerText; X = [double] $_.x; Y = [double] $_.y }
        }
        $arrows, $boxes = $svg.GetElementsByTagName('polygon').Count, $svg.GetElementsByTagName('rect')
        @{ Texts = $texts; Arrows = $arrows; Boxes = $boxes }
    }
}

Describe 'The block diagram' {
    It 'draws a bridge from left to right, with the tie between its nodes and an arrow on it' {
        $diagram = Get-Table ('Name,From,To,Reliability,OneWay|P2,Y,Out,0.9|Tie,X,Y,0.7,yes|F1,In,X,0.9|' +
            'P1,X,Out,0.8|F2,In,Y,0.8') | Get-Diagram
        $at = $diagram.Texts | Group-Object Text -AsHashTable
        $order = 'In', 'F1', 'Tie', 'P1', 'Out'
        $order | Sort-Object { $at[$_].X } | Should -Be $order
        $at.X.X, $at.Y.X | Should -Be $at.Tie.X, $at.Tie.X
        ('X', 'Tie', 'Y' | Sort-Object { $at[$_].Y })[1] | Should -Be Tie
        $diagram.Arrows | Should -Be 1
    }

    It 'draws a vote and a train with their k/n nodes' {
        $texts = (Get-Table ('Name,Parent,Structure,Required,Units,Reliability|Vote,,KOutOfN,2|A,Vote,,,,0.9|' +
                'B,Vote,,,,0.8|C,Vote,,,,0.7|Train,,Series,3,4|Pump,Train,,,,0.9') | Get-Diagram).Texts.Text
        $texts -match '^\d/\d$' | Should -Be '2/3', '3/4'
        $texts -match '^Train: 3 of 4' | Should -HaveCount 1
    }

    It 'draws a shared group open once, and gives both its cards one number' {
        $texts = (Import-FaultTree (Get-Example cooling-loss.xml) | Get-Diagram -MissionTime 720).Texts.Text
        $texts -ceq 'NoPower' | Should -HaveCount 2
        $texts -ceq 'Diesel' | Should -HaveCount 1
        $texts -ceq '1' | Should -HaveCount 2
        "$texts" | Should -Match 'Shared: one number is one block'
    }

    It 'marks availabilities with an A' {
        $texts = (Get-Table 'Name,MTBF,MTTR|Pump,900,100' | Get-Diagram -Availability).Texts.Text
        $texts -match '^[AR] 0' | Should -Be 'A 0.900000'
    }

    It 'draws every link of a long ladder within the page, and names the weakest' {
        $links = 0..39 | ForEach-Object {
            @{ Name = "U$_"; From = "u$_"; To = "u$($_ + 1)"; Reliability = $_ -eq 20 ? 0.5 : 0.99 }
            @{ Name = "L$_"; From = "l$_"; To = "l$($_ + 1)"; Reliability = 0.99 }
            @{ Name = "R$_"; From = "u$_"; To = "l$_"; Reliability = 0.99 }
        }
        $diagram = $links | Get-Diagram -Terminals u0, l40 -WarningAction SilentlyContinue
        $marks = @($diagram.Boxes | Where-Object width -EQ 7)
        $marks | Should -HaveCount 120
        $marks.Where({ [double] $_.x -lt 0 -or [double] $_.x -gt 890 }) | Should -BeNullOrEmpty
        "$($diagram.Texts.Text)" | Should -Match 'Weakest in a network: .*L20'
    }
}
