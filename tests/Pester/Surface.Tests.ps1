BeforeAll {
    Import-Module "$PSScriptRoot/Surface.psm1"
    Import-Module "$PSScriptRoot/Probes.psm1"
    $promised = Get-Content -LiteralPath "$PSScriptRoot/../surface.txt"
    $surface = Get-Surface
    $cmdlets = @((Get-Module ReliabilityOpt).ExportedCmdlets.Values)
}

Describe 'The public surface' {
    It 'has all that tests/surface.txt promises' {
        $promised.Where({ $_ -cnotin $surface }) -join "`n" | Should -BeNullOrEmpty -Because "users' scripts rely on it"
    }

    It 'has nothing more' {
        $unlisted = $surface.Where({ $_ -cnotin $promised })
        $unlisted -join "`n" | Should -BeNullOrEmpty -Because 'what is new must be listed by ./build.ps1 Surface'
    }

    It 'is the cmdlets of the manifest, and no other command' {
        $listed = (Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/../../ReliabilityOpt.psd1").CmdletsToExport
        (Get-Module ReliabilityOpt).ExportedCommands.Keys | Sort-Object | Should -Be ($listed | Sort-Object)
        $types = $cmdlets[0].ImplementingType.Assembly.GetExportedTypes()
        $cmdletTypes = $types.Where({ $_.IsDefined([Management.Automation.CmdletAttribute], $false) })
        $cmdletTypes.Count | Should -Be $listed.Count
    }

    It 'comes from the build that was asked for' {
        $folder = $cmdlets[0].ImplementingType.Assembly.Location | Split-Path
        $folder | Split-Path -Leaf | Should -Be $env:RELIABILITYOPT_FRAMEWORK
    }

    It 'has the columns of each row type that a cmdlet declares' {
        $declared = $cmdlets.OutputType.Name -match '^ReliabilityOpt\.\w+$' | Select-Object -Unique
        $unprobed = $declared.Where({ -not ($surface -like "* emits $_ with *") })
        $unprobed | Should -BeNullOrEmpty -Because 'each needs a probe in Probes.psm1'
    }

    It 'has each column of a result in the help of its cmdlet' {
        # Results repeat the columns of the probes' input, and a limit on a column adds its total.
        $inputRows = (Get-Probe).Values.InputObject.Where({ $_ -is [Management.Automation.PSCustomObject] })
        $carried = $inputRows.ForEach({ $_.PSObject.Properties.Name }) + 'TotalWeight'
        $carried += 'ResultKind', 'ResultQuestion' # Every result has them, and the page on automation explains them.
        $unexplained = foreach ($cmdlet in $cmdlets) {
            $help = Get-Help $cmdlet.Name -Full
            $topics = $help.returnValues.returnValue, $help.inputTypes.inputType + $help.parameters.parameter
            $text = $topics.description.Text -join ' '
            $surface -match "^$cmdlet emits \S+ with " | ForEach-Object { $_.Split(' ')[4] } | Select-Object -Unique |
                Where-Object { $_ -notin $carried -and $text -cnotmatch "\b$_\b" } | ForEach-Object { "${cmdlet}: $_" }
        }

        $unexplained -join "`n" | Should -BeNullOrEmpty
    }

    It 'has each input column in a reference page or the page on tables' {
        $docs = "$PSScriptRoot/../../docs"
        $pages = -join (Get-ChildItem -LiteralPath "$docs/reference", "$docs/tables.md" | Get-Content -Raw)
        $columns = $surface -like 'input column *' | ForEach-Object { $_.Split(' ')[2] }
        $columns | Where-Object { $pages -cnotmatch "[``-]$_\b" } | Should -BeNullOrEmpty
    }
}
