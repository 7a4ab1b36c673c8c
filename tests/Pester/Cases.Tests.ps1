# Runs a folder of reference cases that is kept outside the repository, because some of its data are other people's.
# Each row of the files listed here is a pipeline and what it must give. RELIABILITYOPT_CASES names the folder,
# RELIABILITYOPT_EXPECTED names other files in it, and RELIABILITYOPT_TOPICS narrows the run to some values of Topic.

BeforeDiscovery {
    $files = @(
        'expected.csv'
        'expected-reading.csv'
        'expected-limits.csv'
        'expected-plant.csv'
        'expected-spares.csv'
        'expected-uncertain.csv'

        # These take half of the time, and both builds run the same code for them.
        if ($env:RELIABILITYOPT_FRAMEWORK -ne 'netstandard2.0') { 'expected-structure.csv' }
    )

    $files = $env:RELIABILITYOPT_EXPECTED ? $env:RELIABILITYOPT_EXPECTED -split ',' : $files
    $folder = $env:RELIABILITYOPT_CASES ?? "$PSScriptRoot/../../../shared/cases"
    $topics = $env:RELIABILITYOPT_TOPICS
    $cases = if (Test-Path -LiteralPath "$folder/expected.csv") {
        $files | ForEach-Object { Import-Csv -LiteralPath "$folder/$_" } | ForEach-Object {
            @{ Case = $_; Folder = $folder; Off = $topics -and $_.Topic -notin ($topics -split ',') }
        }
    }
    else {
        @{ Case = @{ Topic = 'all'; Command = 'there is no folder of reference cases'; Property = '' }; Off = $true }
    }
}

Describe 'Reference case' -ForEach $cases {
    It '<Case.Topic>: <Case.Command> <Case.Property>' -Skip:$Off {
        $rows = [Collections.Generic.List[object]]::new()
        $messages = [Collections.Generic.List[string]]::new()
        $command = [scriptblock]::Create($Case.Command)
        Push-Location -LiteralPath $Folder
        try {
            $WarningPreference = $Case.Relation -eq 'error' ? 'SilentlyContinue' : 'Continue'
            if ($Case.Relation -eq 'error') {
                $command | Assert-Refused $Case.Property $Case.Value
                return
            }

            & $command 3>&1 | ForEach-Object {
                if ($_ -is [Management.Automation.WarningRecord]) { $messages.Add($_.Message) } else { $rows.Add($_) }
            }
        }
        catch {
            # Only the module's own errors tell the user something.
            if ($Case.Relation -ne 'right-or-told' -or $_.Exception.GetType().Name -ne 'ProblemException') { throw }
            $messages.Add($_.Exception.Message)
        }
        finally {
            Pop-Location
        }

        $first = $rows | Select-Object -First 1
        switch ($Case.Relation) {
            'quiet' {
                $rows.Count | Should -BeGreaterThan 0
                $messages -join "`n" | Should -BeNullOrEmpty
            }
            'right-or-told' {
                $number, $text = $Case.Value -split '\|', 2
                if (-not $messages.Where({ $_.Contains($text) })) {
                    $number | Should -Not -Be '-1' -Because "no message holds '$text', and no number is right"
                    $first.($Case.Property) | Assert-Close $number $Case.Tolerance
                }
            }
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
