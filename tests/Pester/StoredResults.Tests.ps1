# What users stored with a release must open in every later one. tests/Save-Results.ps1 wrote the files.

BeforeDiscovery {
    $stored = Get-ChildItem -LiteralPath "$PSScriptRoot/fixtures/results" -Filter *.csv -Recurse | ForEach-Object {
        @{ Name = $_.BaseName; Version = $_.Directory.Name; Stem = $_.FullName -replace '\.csv$' }
    }
}

BeforeAll {
    # The result as each format gives it back. The file itself goes through the module's own reader.
    function Get-Copy([string] $Stem) {
        , @(Import-Clixml -LiteralPath "$Stem.clixml")
        , @(Get-Content -LiteralPath "$Stem.json" | ConvertFrom-Json)
        , @(Import-Csv -LiteralPath "$Stem.csv")
        , @(Get-Item -LiteralPath "$Stem.csv")
        , @(Import-ReliabilityTable -LiteralPath "$Stem.csv")
    }

    $titles = @{
        Design = '(Redundancy|System) design'; DesignSummary = 'System reliability|Scenarios'
        Frontier = 'Cost against reliability'; FrontierSummary = 'System reliability'
        Relaxation = 'Redundancy with fractional units'; RelaxationSummary = 'System reliability'
        Apportionment = 'Reliability apportionment'; Coolant = 'Coolant allocation'; Resource = 'Resource allocation'
        Dispatch = 'Economic dispatch|Dispatch of a load profile'; SumCurve = 'Sum curve'; Effort = 'Effort schedule'
        Constrained = 'Constrained optimisation'; MapStep = 'Fuller.Polya map'
    }
}

Describe 'A stored result' {
    It 'draws: <Name> of <Version>' -ForEach $stored {
        $kind = $Name.Split('.')[0]
        $title = $titles[$kind] ?? $titles[$kind -replace 'Summary|Item']

        # One summary has nothing to plot but its map. Nor has a point that version 1.0.0 could not write to CSV.
        $picture = $Name -match 'Summary$|^Constrained$' ? @{ Kind = 'Map' } : @{}
        foreach ($rows in Get-Copy $Stem) {
            $rows | Export-ReliabilityChart TestDrive:/chart.svg @picture -WarningAction Stop
            $rows | Export-ReliabilityReport TestDrive:/report.html -WarningAction Stop
            ([xml] (Get-Content TestDrive:/chart.svg -Raw)).svg.title | Should -Match "^($title)$"
            Get-Content TestDrive:/report.html -Raw | Should -Match "<h1>($title)</h1>"
        }
    }

    It 'measures the same: <Name> of <Version>' -ForEach $stored.Where({ $_.Name -like 'Design.*' }) {
        $stated = (Import-Clixml -LiteralPath "$Stem.clixml")[0]
        foreach ($rows in Get-Copy $Stem) {
            $measured = $rows | Measure-SystemReliability -Summary -WarningAction Stop
            $measured.SystemUnreliability | Assert-Close $stated.SystemUnreliability
            $measured.TotalCost, $measured.TotalWeight | Should -Be $stated.TotalCost, $stated.TotalWeight
        }
    }

    It 'solves the same: <Name> of <Version>' -ForEach $stored.Where({
            $_.Name -match '^(Coolant\.|Resource$|Dispatch\.(smooth|valves))'
        }) {
        $solver, $total, $value = @{
            Coolant  = 'Invoke-CoolantAllocation', 'TotalFlow', 'SystemFailureRate'
            Resource = 'Invoke-ResourceAllocation', 'Total', 'TotalBenefit'
            Dispatch = 'Invoke-EconomicDispatch', 'Load', 'TotalCost'
        }[$Name.Split('.')[0]]
        $stated = (Import-Clixml -LiteralPath "$Stem.clixml")[0]
        $goal = @{ $total = $stated.$total }
        foreach ($rows in Get-Copy $Stem) {
            ($rows | & $solver @goal -Summary -WarningAction Stop).$value | Assert-Close $stated.$value 1e-9
        }
    }
}
