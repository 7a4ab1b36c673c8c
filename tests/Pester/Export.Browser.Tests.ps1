BeforeDiscovery {
    Import-Module "$PSScriptRoot/Browser.psm1"
    $hasBrowser = [bool] (Find-Browser)
}

BeforeAll {
    Import-Module "$PSScriptRoot/Browser.psm1"

    # Names of all lengths, among them markup, other scripts and one long word.
    function Get-Part([int] $Count) {
        $names = '<script>alert(1)</script>', '"><img src=x> &amp;', '冷却水ポンプ制御盤', ('W' * 70),
        'Auxiliary sea water cooling pump, starboard side, with its strainer'
        $random = [random]::new($Count)
        1..$Count | ForEach-Object {
            [pscustomobject] @{
                Name = "$($names[$_ % 5]) $_"; MTBF = $random.Next(2e4, 9e5); MTTR = $random.Next(4, 90)
                'Cost (€)' = $random.Next(100, 9000); Weight = $random.Next(1, 90); '<b>Maker' = '<i>Acme</i>'
            }
        }
    }

    function Save-Result([string] $Name) {
        $rows = $input | ConvertTo-Csv | ConvertFrom-Csv
        $rows | Export-ReliabilityReport "$TestDrive/$Name.html" -Title "<b>$Name</b>" -PassThru
        $rows | Export-ReliabilityChart "$TestDrive/$Name.svg" -Title "<b>$Name</b>" -PassThru
    }
}

Describe 'In a browser (skipped where no Chromium, Chrome or Edge is installed)' -Skip:(-not $hasBrowser) {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        $few, $many = (Get-Part 5), (Get-Part 500)
        $doubtful = $few | Select-Object *, @{ Name = 'ErrorFactor'; Expression = { 3 } }
        $links = $doubtful | Select-Object *, From, To
        $ends = 'In-<a>', 'In-B', '<a>-B', '<a>-Out', 'B-Out'
        0..4 | ForEach-Object { $links[$_].From, $links[$_].To = $ends[$_].Split('-') }
        $design = $few | Optimize-Redundancy -Budget 6e4 -Limit @{ Weight = 600 } -MissionTime 8760
        $tree = Optimize-Redundancy (Get-Example ship-services.csv) -Budget 42000
        $files = @(
            $design | Save-Result few
            $many | Optimize-Redundancy -Budget 55e5 -Availability | Save-Result many
            $tree | Save-Result tree
            $links | Measure-SystemReliability -MissionTime 8760 -Uncertainty | Save-Result network
            $few | Select-Object *, @{ Name = 'Owned'; Expression = { 1 } } |
                Optimize-Redundancy -Upgrade -DowntimeCost 500 -ServiceLife 1e5 | Save-Result upgrade
            $tree | Get-MinimalCutSet | Save-Result cut-sets
            $design | Get-ReliabilityCurve | Save-Result life
            4e4, 6e4, 8e4 | ForEach-Object { $few | Optimize-Redundancy -Budget $_ -Availability } |
                Save-Result compared
            $doubtful | Optimize-SpareStock -LeadTime 2000 -Systems 20 -Budget 5e4 -Uncertainty | Save-Result spares
            $few | Optimize-SpareStock -MissionTime 9e4 -Budget 5e4 -Frontier | Save-Result spares-frontier
            $few | Get-ReliabilityFrontier -Budget 5e4 -Availability | Save-Result frontier
            $few | Invoke-ReliabilityApportionment -TargetMtbf 9e4 -Method Arinc | Save-Result goals
            Invoke-CoolantAllocation (Get-Example cold-plates.csv) -TotalFlow 12 | Save-Result coolant
            Invoke-EconomicDispatch (Get-Example site-generators.csv) -Load 30, 90, 110 | Save-Result profile
        )

        # A page with each fault shows that the check can see them.
        Set-Content "$TestDrive/faulty.html" ('<b>Bold</b><svg width="90" height="40"><text y="20">Under</text>' +
            '<text y="22">Over</text><text x="70" y="36">Too long</text></svg>')
        $faults = Get-LayoutFault ($files + (Get-Item "$TestDrive/faulty.html")) $TestDrive
    }

    It 'no text is clipped, covered, too small or read as markup, on a desktop, a phone or A4' {
        $faults -notlike 'faulty.html*' | Should -BeNullOrEmpty
    }

    It 'the check finds <_>' -ForEach 'a name became markup', "'Under' covers 'Over'", "'Too long' is clipped" {
        $faults | Should -Contain "faulty.html, desktop: $_"
    }
}
