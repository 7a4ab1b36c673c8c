BeforeAll {
    Import-Module "$PSScriptRoot/Probes.psm1"

    function Get-Title {
        $page = $input | Export-ReliabilityReport TestDrive:/report.html -PassThru | Get-Content -Raw
        [regex]::Match($page, '(?<=<h1>).*?(?=</h1>)').Value
    }

    $stages = Import-Csv (Get-Example four-stage.csv)
}

Describe 'ResultKind' {
    It 'is the last column of every result and summary' {
        $views = @{ ResultMapStep = 'MapStep'; AvailabilityFrontier = 'Frontier' }
        'Tree', 'TreeList', 'Importance', 'AvailabilityDesign', 'AvailabilityImportance', 'UpgradeDesign',
        'AvailabilityUpgradeDesign' | ForEach-Object { $views[$_] = 'Design' }
        $probes = Get-Probe | Where-Object { $_.Keys -notlike 'Import-*' }
        foreach ($row in $probes | ForEach-Object { Invoke-Probe $_ }) {
            $last = @($row.PSObject.Properties)[-1]
            "$($last.Name) $($last.Value)" |
                Should -Be "ResultKind $($views[$row.GetType().Name] ?? $row.GetType().Name)"
        }
    }

    It 'is replaced when a result is solved again, and is not added to an imported table' {
        $frontier = $stages | Optimize-Redundancy -Budget 30 | Get-RedundancyRelaxation -Budget 30 -WarningAction Stop
        $frontier[0].PSObject.Properties.Where({ $_.Name -like 'ResultKind*' }).Value | Should -Be Relaxation
        ($stages | Import-ReliabilityTable).ResultKind | Should -BeNullOrEmpty
    }

    It 'decides what is drawn, whatever columns travelled through' {
        $design = $stages | Select-Object *, TotalEffort, Objective, Violation |
            Optimize-Redundancy -Budget 30 -WarningAction Ignore
        $design | ConvertTo-Csv | ConvertFrom-Csv | Get-Title | Should -Be 'Redundancy design'
    }

    It 'keeps unlike results out of one picture' {
        { ($stages | Optimize-Redundancy -Budget 30) + ($stages | Get-ReliabilityFrontier -Budget 30) | Get-Title } |
            Assert-Refused InvalidInput "'Design', 'Frontier'"
    }
}

Describe 'Tab completion' {
    BeforeAll {
        # In a process of its own, since the classes of rows that were emitted here would complete by themselves.
        . "$PSScriptRoot/../../src/Build/Processes.ps1"
        Set-Content "$TestDrive/complete.ps1" {
            foreach ($name in (Import-Module $args[0] -PassThru).ExportedCmdlets.Keys) {
                foreach ($line in 'Select-Object ', 'Where-Object ', 'ForEach-Object { $_.' -replace '^', "$name | ") {
                    (TabExpansion2 $line $line.Length).CompletionMatches.ForEach({ $line + $_.ListItemText })
                }
            }
        }
        $offered = Invoke-PowerShell "$TestDrive/complete.ps1" "$PSScriptRoot/../../ReliabilityOpt.psd1"

        $emitted = foreach ($probe in Get-Probe) {
            $rows = $probe.Values.InputObject | Where-Object { $_ -is [Management.Automation.PSCustomObject] }
            $carried = @($rows | ForEach-Object { $_.PSObject.Properties.Name }) + 'TotalWeight' -ne 'Name'
            Invoke-Probe $probe | ForEach-Object { $_.PSObject.Properties.Name } | Select-Object -Unique |
                Where-Object { $_ -notin $carried } | ForEach-Object { @{ Cmdlet = "$($probe.Keys)"; Column = $_ } }
        }
    }

    It 'offers every column after <_>' -ForEach 'Select-Object ', 'Where-Object ', 'ForEach-Object { $_.' {
        $next = $_
        $emitted.Count | Should -BeGreaterThan 200
        $emitted.ForEach({ "$($_.Cmdlet) | $next$($_.Column)" }).Where({ $_ -notin $offered }) | Should -BeNullOrEmpty
    }
}

Describe 'Text that is composed for a cell' {
    It 'starts no formula, though a name starts with <_>' -ForEach '=', '+', '-', '@' {
        $name = "${_}ABS(A1)"
        $part = @{ Name = $name; Reliability = 0.9; Cost = 1 }
        ($part | Get-ReliabilityFrontier -Budget 1).Design | Should -BeExactly "'$name x1"
        ($part | Optimize-Redundancy -Budget 1).Name | Should -BeExactly $name

        $step = @{ Formula = $name; Inputs = "a, $name"; Output = 'b'; Reversible = 'yes' }
        $turned = $step | Get-FullerPolyaMap -Known a, b -Find $name
        $turned.Formula, $turned.Output | Should -BeExactly $name, "'$name"
        $back = $turned | Get-FullerPolyaMap -Known $name, a -Find b
        ($back | Get-FullerPolyaMap -Known $name, b -Find a).Inputs | Should -BeExactly "'$name, b"
    }
}
