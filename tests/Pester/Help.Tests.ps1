BeforeDiscovery {
    $names = (Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/../../ReliabilityOpt.psd1").CmdletsToExport
    $cmdlets = (Get-Module ReliabilityOpt).ExportedCmdlets.Keys | ForEach-Object {
        $examples = (Get-Help $_ -Full).examples.example | Where-Object { $_ }
        @{ Name = $_; Examples = @($examples | ForEach-Object { @{ Title = $_.title; Code = $_.code } }) }
    }
}

BeforeAll {
    Import-Module "$PSScriptRoot/Documents.psm1"
}

Describe 'The help of <Name>' -ForEach $cmdlets {
    BeforeAll {
        $help = Get-Help $Name -Full
        $common = [Management.Automation.Cmdlet]::CommonParameters
        $parameters = (Get-Command $Name).Parameters.Keys | Where-Object { $_ -notin $common }
    }

    It 'has a synopsis, a description, its input and output, and two examples' {
        $help.Synopsis | Should -Match '^[^\n]+[.?]$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.inputTypes.inputType.description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.description.Text | Should -Not -BeNullOrEmpty
        $Examples.Where({ $_.Code -match $Name }).Count | Should -BeGreaterOrEqual 2
    }

    It 'explains every parameter, and no other' {
        $explained = $help.parameters.parameter.Where({ $_.description.Text }).name
        $parameters.Where({ $_ -notin $explained }) | Should -BeNullOrEmpty

        $headings = (Get-Content -LiteralPath "$PSScriptRoot/../../docs/reference/$Name.md") -match '^### `?-'
        [regex]::Matches("$headings", '(?<=-)\w+').Value.Where({ $_ -notin $parameters }) | Should -BeNullOrEmpty
    }

    It 'runs <Title>' -ForEach $Examples -AllowNullOrEmptyForEach {
        $Code | Should -Not -BeNullOrEmpty
        { Invoke-InExampleFolder $Code } | Should -Not -Throw
    }
}

Describe 'Get-Help' {
    It 'shows parameters as the cmdlet declares them' {
        $path = Get-Help Measure-SystemReliability -Parameter Path
        "$($path.position) $($path.required) $($path.globbing) $($path.type.name)" | Should -Be '0 false true String'
        (Get-Help Invoke-ResourceAllocation -Parameter Total).required | Should -Be 'true'
        (Get-Help Invoke-CoolantAllocation).syntax.syntaxItem.Count | Should -Be 2
    }

    It 'shows tables and links as plain text' {
        $text = Get-Help Invoke-CoolantAllocation -Full | Out-String -Width 200
        $text | Should -Match '- Power law\s+Columns'
        $text | Should -Match 'docs/methods/allocation.md'
        $text | Should -Not -Match '`|\]\(|\|---'
    }

    It 'has an about topic that names every cmdlet' -ForEach @{ Names = $names } {
        $topic = Get-Help about_ReliabilityOpt | Out-String
        $Names.Where({ -not $topic.Contains($_) }) | Should -BeNullOrEmpty
    }
}
