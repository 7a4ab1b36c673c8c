Describe 'Writing a chart or report' {
    BeforeAll {
        $design = Optimize-Redundancy (Get-Example four-stage.csv) -Budget 30
    }

    BeforeEach {
        $folder = New-Item -ItemType Directory "TestDrive:/$(New-Guid)"
        Push-Location $folder
        Set-Content old.svg 'old'
    }

    AfterEach { Pop-Location }

    It 'replaces a file in the current location, emits nothing and leaves nothing beside it' {
        $design | Export-ReliabilityChart old.svg | Should -BeNullOrEmpty
        ([xml](Get-Content old.svg -Raw)).svg.title | Should -Be 'Redundancy design'
        (Get-ChildItem -Force).Name | Should -Be old.svg
    }

    It 'takes brackets, wildcards and a piped file' {
        $design | Export-Csv design.csv
        (Get-Item design.csv | Export-ReliabilityChart 'plan[1].svg' -PassThru).Name | Should -Be 'plan[1].svg'
        (Export-ReliabilityChart -InputObject $design -Path o*.svg -PassThru).Name | Should -Be old.svg
        (Export-ReliabilityChart -InputObject $design -LiteralPath '[o]ld.svg' -PassThru).Name | Should -Be '[o]ld.svg'
        { $design | Export-ReliabilityChart *.svg } | Assert-Refused InvalidInput 'matches 3 files'
    }

    It 'leaves the file whole when it refuses' {
        { $design | Export-ReliabilityChart old.svg -NoClobber -Force } | Assert-Refused InvalidInput '-NoClobber'
        { $design | Export-ReliabilityChart old.svg -Kind Profile } | Assert-Refused NotSupported
        { $design | Export-ReliabilityReport old.svg } | Assert-Refused InvalidInput 'ends in .html'
        { $design | Export-ReliabilityChart old.svg/new.svg -Force } | Assert-Refused InvalidInput "can't be written"
        { & { $design[0]; throw 'upstream' } | Export-ReliabilityChart old.svg } | Should -Throw upstream
        Get-Content old.svg | Should -Be old
        (Get-ChildItem -Force).Name | Should -Be old.svg
    }

    It 'writes nothing under -WhatIf' {
        $design | Export-ReliabilityReport new/report.html -Force -PassThru -WhatIf | Should -BeNullOrEmpty
        Test-Path new | Should -BeFalse
    }

    It 'needs -Force for a read-only file or a new folder' {
        Set-ItemProperty old.svg IsReadOnly $true
        { $design | Export-ReliabilityChart old.svg } | Assert-Refused InvalidInput 'read-only', '-Force'
        { $design | Export-ReliabilityChart new/chart.svg } | Assert-Refused InvalidInput 'does not exist', '-Force'
        $design | Export-ReliabilityChart old.svg -Force
        $design | Export-ReliabilityChart new/chart.svg -Force
        (Get-Item old.svg).IsReadOnly, (Get-Item old.svg).Length | Should -Be $true, (Get-Item new/chart.svg).Length
    }

    It 'refuses a folder and what is no file' {
        { $design | Export-ReliabilityChart . } | Assert-Refused InvalidInput 'is a folder'
        { $design | Export-ReliabilityChart Variable:/chart } | Assert-Refused InvalidInput 'not a path to a file'
    }
}
