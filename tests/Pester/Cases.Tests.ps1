# Runs a folder of reference cases that is kept outside the repository, because some of its data are other people's.
# Each row of its expected.csv is a pipeline and what it must give. RELIABILITYOPT_CASES names the folder, and
# RELIABILITYOPT_TOPICS narrows the run to some values of the Topic column.

BeforeDiscovery {
    $folder = $env:RELIABILITYOPT_CASES ?? "$PSScriptRoot/../../../shared/cases"
    $present = Test-Path -LiteralPath "$folder/expected.csv"
    $topics = $env:RELIABILITYOPT_TOPICS
    $cases = if ($present) {
        Import-Csv -LiteralPath "$folder/expected.csv" | ForEach-Object { @{ Case = $_; Folder = $folder; Off = $topics -and $_.Topic -notin ($topics -split ',') } }
    }
    else {
        @{ Case = @{ Topic = 'all'; Command = 'there is no folder of reference cases'; Property = '' }; Off = $true }
    }
}

Describe 'Reference case' -ForEach $cases {
    It '<Case.Topic>: <Case.Command> <Case.Property>' -Skip:$Off {
        Push-Location -LiteralPath $Folder
        try {
            $WarningPreference = 'SilentlyContinue'
            $command = [scriptblock]::Create($Case.Command)
            if ($Case.Relation -eq 'error') {
                $command | Assert-Refused $Case.Property $Case.Value
                return
            }

            $rows = @(& $command)
        }
        finally {
            Pop-Location
        }

        $first = $rows[0]
        switch ($Case.Relation) {
            'equal' { $first.($Case.Property) | Assert-Close $Case.Value $Case.Tolerance }
            'rows' { $rows.Count | Should -Be ([int] $Case.Value) }
            'at-most' {
                $first.($Case.Property) | Should -BeOfType [double]
                $first.($Case.Property) | Should -BeLessOrEqual ([double] $Case.Value * (1 + [double] $Case.Tolerance))

                # The value belongs to a known design, which no bound may exclude. It is printed to 13 digits.
                if ($null -ne $first.Bound -and $Case.Property -eq 'TotalCost') {
                    $first.Bound | Should -BeLessOrEqual ([double] $Case.Value)
                }
                elseif ($null -ne $first.Bound) {
                    $first.Bound | Should -BeGreaterOrEqual (1 - [double] $Case.Value * (1 + 1e-12))
                }
            }
            'list' {
                $expected = $Case.Value -split ' '
                $rows.Count | Should -Be $expected.Count
                for ($index = 0; $index -lt $expected.Count; $index++) {
                    $actual = $rows[$index].($Case.Property)
                    if ($Case.Tolerance) { $actual | Assert-Close $expected[$index] $Case.Tolerance }
                    else { "$actual" | Should -BeExactly $expected[$index] }
                }
            }
            default { throw "Unknown relation '$_'." }
        }

        if ($Case.Status) {
            $first.Status | Should -BeExactly $Case.Status
        }
    }
}
