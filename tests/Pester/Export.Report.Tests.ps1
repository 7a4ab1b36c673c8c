BeforeAll {
    # The words of a report on rows that were saved as CSV, with a bar after each cell, and without its pictures.
    function Get-Words {
        $page = $input | ConvertTo-Csv | ConvertFrom-Csv |
            Export-ReliabilityReport TestDrive:/report.html -PassThru -WarningAction Stop | Get-Content -Raw
        $text = $page -replace '(?s)<(svg|style)\b.*?</\1>' -replace '</(t[dh]|d[td])>', ' | ' -replace '<[^>]*>'
        [Net.WebUtility]::HtmlDecode($text)
    }

    function Assert-Says([Parameter(ValueFromPipeline)] [string] $Words, [Parameter(Position = 0)] [string[]] $All) {
        foreach ($text in $All.Where({ -not $Words.Contains($_) })) { throw "Expected '$text' in: $Words" }
    }

    # A pair that fails with 0.01 and a single unit that fails with 0.2.
    $parts = ConvertTo-Table 'Name,Reliability,Cost (€),Weight (kg)' 'Pump,0.9,100,10' 'Valve,0.8,1000,50'
    $design = $parts | Optimize-Redundancy -Budget 1250 -Limit @{ Weight = 100 } -MissionTime '2 years'
}

Describe 'The report of a design' {
    It 'has its sections in the order in which a manager reads, and the method folded away last' {
        $page = $design | Export-ReliabilityReport TestDrive:/report.html -PassThru | Get-Content -Raw
        [regex]::Matches($page, '(?<=<h2>|<details class="method"><summary>)[^<]*').Value | Should -Be @(
            'The question', 'The answer', 'What is proved', 'What to buy', 'How it is built', 'What it gains'
            'Where the remaining risk lies', 'Which limit binds', 'What more money would buy', 'What the model assumes'
            'Approval', 'In detail', 'The method')
        $page | Should -Match "Written on \d+ \p{L}+ 20\d\d\. Costs are in €"
    }

    It 'states the question, the order, the gain, the limits and the next step' {
        $design | Get-Words | Assert-Says @(
            'over 17,520 hours (2 years) within a budget of €1,250 and a total Weight of 100 kg?'
            'Pump | 2 | €100 | €200 |', 'Total | 3 |  | €1,200 |'
            'No spare units | €1,100 | 0.720000 |', 'This design | €1,200 | 0.792000 |'
            'The budget binds', 'would also break the limit on Weight', 'Weight | 100 kg | 70 kg | 30 kg | 1 of 2 |'
            'Pump | €100 | 0.799200 | 3.5% |', 'Valve | €1,000 | 0.950400 | 76% | Weight |')
    }

    It 'names the limit that binds when money is to spare' {
        $parts | Optimize-Redundancy -Budget 9000 -Limit @{ Weight = 75 } | Get-Words |
            Assert-Says 'The limit on Weight binds', 'More money alone buys no further unit'
    }

    It 'states a target with its digits, and keeps to -MaxUnits' {
        $words = $parts | Optimize-Redundancy -Target 0.95 -MaxUnits 2 | Get-Words
        $words | Assert-Says 'at least 0.95 at the least cost', 'at most 2 units', 'No further unit of these parts'
    }

    It 'claims nothing and warns of nothing for a design that was only measured' {
        $measured = $design | Measure-SystemReliability
        $measured | Get-Words | Should -Not -Match '\bprov|budget of|What to buy'
        $measured | Export-ReliabilityChart TestDrive:/chart.svg -PassThru | Get-Content -Raw |
            Should -Not -Match 'prove'
    }

    It 'explains shares of the risk that overlap' {
        # The pair fails with 0.02 and the system with 0.0298, of which 0.0198 goes if either pump is perfect.
        Get-Table 'Name,Parent,Structure,Reliability|Pair,,Parallel,|A,Pair,,0.8|B,Pair,,0.9|Valve,,,0.99' |
            Measure-SystemReliability | Get-Words |
            Assert-Says 'add up to 166%, because they overlap', 'curing both would remove 66%, not 66% plus 66%'
    }

    It 'prices a further unit in every copy of its block' {
        ConvertTo-Table 'Name,Quantity,Reliability,Cost' 'Fan,3,0.9,10' | Measure-SystemReliability | Get-Words |
            Assert-Says 'Fan, in each of its 3 copies | 30 | 0.970299 |'
    }

    It 'says what a result of version 1.0.0 does not record' {
        Import-Csv "$PSScriptRoot/fixtures/results/1.0.0/Design.stages.csv" | Get-Words |
            Assert-Says 'do not record the budget', 'It is proved that'
    }

    It 'counts every copy of a train in the order, and offers a further train' {
        ConvertTo-Table 'Name,Parent,Structure,MaxUnits,Reliability,Cost' 'Line,,Series,4,,' `
            'Pump,Line,,1,0.9,10' 'Drive,Line,,1,0.9,5' |
            Optimize-Redundancy -Budget 30 | Get-Words |
            Assert-Says 'Pump | 2 | 10 | 20 |', 'No spare units | 15 | 0.810000',
            'Line (a whole train) | 15 | 0.993141 |', 'All the copies of a train run'
    }
}

Describe 'The report of repaired plant' {
    BeforeAll {
        # A unit is down for a hundredth of the time, and a pair for a ten-thousandth.
        $pump = ConvertTo-Table 'Name,MTBF,MTTR,Cost' 'Pump,990,10,100'
    }

    It 'speaks of downtime' {
        $pump | Optimize-Redundancy -TargetAvailability 0.9995 | Get-Words | Assert-Says @(
            'an availability of at least 0.9995', 'down for about 52.6 min a year'
            'No spare units | 100 | 0.990000 | 87.6 h |', 'Pump | 100 | 31.5 s | 99% |', 'no repair waits for another')
    }

    It 'states the price of downtime, and proves the life-cycle cost' {
        $pump | Optimize-Redundancy -DowntimeCost 1 -ServiceLife '10 years' | Get-Words | Assert-Says @(
            'an hour of downtime costs 1 and the plant serves for 87,600 hours (10 years)'
            'Life-cycle cost | 208.76 |', 'has a lower life-cycle cost')
    }

    It 'orders only new units for an upgrade, and compares it with the plant as it stands' {
        Get-Table 'Name,Option,Owned,MaxUnits,Reliability,Cost|Pump,Old,2,2,0.5,10|Pump,New,,2,0.9,30|Fan,,1,2,0.9,5' |
            Optimize-Redundancy -Upgrade -Budget 35 -WarningAction Ignore | Get-Words | Assert-Says @(
            'Pump (New) | 1 | 30 | 30 |', 'Fan | 1 | 5 | 5 |', 'As it stands | 0 | 0.675000 |'
            'Upgraded | 35 | 0.891000 |', 'Take out 2 owned units of Pump')
    }
}

Describe 'The report of' {
    It 'a life curve has its lives' {
        ConvertTo-Table 'Name,Units,MTBF' 'Pump,2,1000' | Get-ReliabilityCurve | Get-Words |
            Assert-Says 'mean life is 1,500 hours', 'failed by 380.1 hours'
    }

    It 'cut sets names the single points of failure' {
        Get-Table 'Name,Parent,Structure,Reliability|Pair,,Parallel,|A,Pair,,0.8|B,Pair,,0.9|Valve,,,0.99' |
            Get-MinimalCutSet | Get-Words |
            Assert-Says 'has 2 minimal cut sets', 'The likeliest is A; B, which is behind 67%', 'blocks is: Valve.'
    }

    It 'spares for a voyage has the order, the gain and the next spare' {
        # One demand is expected, so 0, 2 and 3 spares last with 1, 2.5 and 2.667 times 1/e.
        $stock = ConvertTo-Table 'Name,MTBF,Cost' 'Seal,1000,$40' |
            Optimize-SpareStock -MissionTime 1000 -TargetConfidence 0.9
        $stock | Get-Words | Assert-Says @(
            'over a voyage of 1,000 hours reaches a confidence of at least 0.9', 'Seal | 2 | $40 | $80 |'
            'No spares | $0 | 0.367879 |', 'This stock | $80 | 0.919699 |', 'Seal | $40 | 0.981012 |')

        $stock[0].Stock = 1
        $stock | Export-ReliabilityReport TestDrive:/report.html -PassThru -WarningAction Ignore | Get-Content -Raw |
            Should -Match 'Not proved: the rows differ'
    }

    It 'a frontier of spares steps through the backorders' {
        ConvertTo-Table 'Name,Demand,LeadTime,Cost' 'Seal,0.001,1000,1' |
            Optimize-SpareStock -Budget 1 -Objective Backorders -Frontier | Get-Words |
            Assert-Says 'to 0.3679 backorders at a cost of 1', '1 | 1 | 0.3679 | 63% |'
    }

    It 'an apportioned tree has a goal for every block' {
        Get-Table 'Name,Parent|Radio,|Receiver,Radio|Amplifier,Radio|Display,' |
            Invoke-ReliabilityApportionment -TargetMtbf 5000 | Get-Words |
            Assert-Says 'an MTBF of 5,000 hours', 'Radio | 50% | 10,000 |', 'Receiver | 25% | 20,000 |'
    }

    It 'uncertain rates gives the range, and the rate to test' {
        ConvertTo-Table 'Name,Units,MTBF,ErrorFactor' 'Pump,1,1e5,10' 'Valve,1,1e5,1.1' |
            Measure-SystemReliability -MissionTime 100 -Uncertainty | Get-Words |
            Assert-Says 'There is a 90% chance that it lies between', 'The rate of Pump causes',
            'share one true failure rate'
    }
}

Describe 'Every kind of result' {
    It 'has a report from a CSV file that finds its rows sound, and a chart unless it is a summary' {
        Import-Module "$PSScriptRoot/Probes.psm1"
        $results = foreach ($probe in Get-Probe | Where-Object { $_.Keys -notlike 'Import-*' }) {
            Invoke-Probe $probe | Group-Object ResultKind
        }

        $results.Count | Should -BeGreaterThan 40
        foreach ($result in $results) {
            $words = $result.Group | Get-Words
            $words | Assert-Says 'The question', 'The answer'
            $words | Should -Not -MatchExactly 'NaN|Infinity|Out of date'
            if ($result.Name -notlike '*Summary') {
                $result.Group | ConvertTo-Csv | ConvertFrom-Csv |
                    Export-ReliabilityChart TestDrive:/chart.svg -PassThru | Get-Content -Raw | Should -Match '<svg'
            }
        }
    }
}

Describe 'A comparison' {
    BeforeAll {
        $lean, $full = 1250, 2250 | ForEach-Object { , ($parts | Optimize-Redundancy -Budget $_) }
    }

    It 'labels designs by what was asked, and lists only what changed' {
        $words = $lean + $full | Get-Words
        $words | Assert-Says @(
            'From Budget €1,250 to Budget €2,250, the total cost rises by 83%', 'Cost | €1,200 | €2,200 |'
            '1 of the 2 items differs', 'Valve | 1 unit | 2 units |')
        $words | Should -Not -Match 'Pump \| 2 units'
        $lean + $full | Export-ReliabilityChart TestDrive:/chart.svg -PassThru | Get-Content -Raw |
            Should -Match '>Budget €2,250<'
    }

    It 'labels files by their names, even if they hold the same design' {
        $lean | Export-Csv TestDrive:/today.csv
        $lean | Export-Csv TestDrive:/tomorrow.csv -Delimiter ';'
        Get-Item TestDrive:/today.csv, TestDrive:/tomorrow.csv |
            Export-ReliabilityReport TestDrive:/report.html -PassThru | Get-Content -Raw |
            Assert-Says '<th>today</th><th>tomorrow</th>', 'every item is the same'
    }

    It 'does not hold a measured design to a proof, but withdraws that of an edited one' {
        @($lean | Measure-SystemReliability) + $full | Get-Words |
            Assert-Says 'Proof | Calculated as given | Optimal, proved |', 'for each optimised scenario'

        $edited = $lean + $full | ConvertTo-Csv | ConvertFrom-Csv
        $edited[3].Units = 5
        $edited | Export-ReliabilityReport TestDrive:/report.html -PassThru -WarningAction Ignore | Get-Content -Raw |
            Assert-Says 'Out of date', '<strong>Not proved: the rows differ'
    }

    It 'takes a Scenario column within one design for a note' {
        $parts | Select-Object *, @{ Name = 'Scenario'; Expression = { $_.Name } } | Optimize-Redundancy -Budget 1250 |
            Get-Words | Should -Match 'The design has 3 units'
    }

    It 'warns that missions differ, and refuses measures that do' {
        $pump = ConvertTo-Table 'Name,MTBF,MTTR' 'Pump,990,10'
        10, 20 | ForEach-Object { $pump | Measure-SystemReliability -MissionTime $_ } | Get-Words |
            Assert-Says 'From Mission time 10 hours to Mission time 20 hours', 'not like for like'
        $both = ($pump | Measure-SystemReliability -MissionTime 9), ($pump | Measure-SystemReliability -Availability)
        { $both | Export-ReliabilityReport TestDrive:/report.html } | Assert-Refused InvalidInput 'one measure'
    }
}
