BeforeAll {
    Import-Module "$PSScriptRoot/Probes.psm1"

    function Get-NarrowView {
        $input | Out-String -Width 80 -Stream | ForEach-Object { ($_ -replace '\e\[[0-9;]*m').TrimEnd() }
    }

    # The Name column of a tree's view.
    function Get-Outline {
        $lines = @($input | Get-NarrowView)
        $rule = [array]::FindIndex([string[]] $lines, [Predicate[string]] { $args[0] -like '----*' })
        $lines | Select-Object -Skip ($rule + 1) | Where-Object { $_ } |
            ForEach-Object { $_.PadRight(22).Substring(0, 22).TrimEnd() }
    }

    $tree = ConvertTo-Table 'Name,Parent,Structure,Reliability' 'Power,,Parallel,' 'Mains,Power,,0.9' `
        'Diesel,Power,,0.8' 'Cooling,,,' 'Pump,Cooling,,0.95'
}

Describe 'The views' {
    It 'show at 80 columns all that they show at 200, with long names too' {
        Set-StrictMode -Version Latest
        $shown = foreach ($probe in Get-Probe) {
            foreach ($rows in Invoke-Probe $probe | Group-Object { $_.PSObject.TypeNames[0] }) {
                foreach ($row in $rows.Group.Where({ $_.PSObject.Properties['Name'] })) {
                    $row.Name = "Auxiliary_feedwater_pump_discharge isolation valve, north train $($row.Name)"
                }

                # Lines may break elsewhere, but hold the same characters.
                $narrow, $wide = @($rows.Group | Get-NarrowView), @($rows.Group | Get-View)
                $kept, $all = $narrow, $wide |
                    ForEach-Object { -join ((-join $_ -replace '\s').ToCharArray() | Sort-Object) }
                if ($rows.Name -notlike '*TableRow') {
                    $kept | Should -Be $all -Because $rows.Name
                    "$narrow" | Should -Not -Match '…|#ERR' -Because $rows.Name
                }

                $rows.Name
            }
        }

        $files = Get-ChildItem -LiteralPath "$PSScriptRoot/../../src/Formats"
        $types = ($files | Select-Xml '//ViewSelectedBy/TypeName').Node.InnerText
        $types.Where({ $_ -notin $shown -and $_ -notlike '*.Table*' }) |
            Should -BeNullOrEmpty -Because 'each needs a probe'
    }

    It 'keep a large number on its line' {
        $view = @{ Name = 'Reactor'; Reliability = 0.9; Cost = 1234567890.12; Units = 2 } |
            Measure-SystemReliability | Get-NarrowView
        $view -match '^Reactor +Parallel +2 +1.2346e9 +2.46914e9 +0.990000$' | Should -HaveCount 1
    }

    It 'indent a block only under its parent' {
        $tree | Measure-SystemReliability | Get-Outline | Should -Be Power, '  Mains', '  Diesel', Cooling, '  Pump'
        foreach ($with in @{}, @{ Importance = $true }) {
            $rows = $tree[4, 0, 1, 3, 2] | Measure-SystemReliability @with
            $rows.Name | Should -Be Pump, Power, Mains, Cooling, Diesel
            $rows | Get-Outline | Should -Be 'Cooling / Pump', Power, '  Mains', Cooling, 'Power / Diesel'
        }
    }

    It 'do so after sorting and filtering too' {
        $rows = $tree | Measure-SystemReliability -Importance
        $rows | Sort-Object Name | Get-Outline |
            Should -Be Cooling, 'Power / Diesel', 'Power / Mains', Power, 'Cooling / Pump'
        $rows[0] | Get-Outline | Should -Be Power
        $rows[1] | Get-Outline | Should -Be 'Power / Mains'
    }

    It 'count the units of mixed parts together' {
        $mixed = ConvertTo-Table 'Name,Option,Required,Units,Reliability' 'Fan,Good,2,1,0.95' 'Fan,Cheap,2,3,0.8'
        $rows = $mixed | Measure-SystemReliability
        $rows.BlockUnits | Should -Be 4, 4
        ($rows | Get-NarrowView) -match '^Fan .* 2 of 4 ' | Should -HaveCount 2
        $rows[0].Units = 0
        ($rows | Measure-SystemReliability | Get-NarrowView) -match '^Fan .* 2 of 3 ' | Should -HaveCount 1

        $stored = Import-Clixml -LiteralPath "$PSScriptRoot/fixtures/results/1.0.0/Design.mixed.clixml"
        ($stored | Get-NarrowView) -match '2 of 1' | Should -BeNullOrEmpty
    }
}
