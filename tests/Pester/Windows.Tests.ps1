Describe 'On Windows' -Skip:(-not $IsWindows) {
    BeforeAll {
        $design = Optimize-Redundancy (Get-Example four-stage.csv) -Budget 30
        Push-Location $TestDrive
    }

    AfterAll { Pop-Location }

    It 'discards what is exported to <_>' -ForEach 'NUL', 'nul', '\\.\NUL' {
        $design | Export-ReliabilityChart $_ | Should -BeNullOrEmpty
        $design | Export-ReliabilityReport -LiteralPath $_ -NoClobber -PassThru | Should -BeNullOrEmpty
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'refuses to export to the device <_>' -ForEach 'CON', 'LPT1' {
        $device = $_
        { $design | Export-ReliabilityChart $device } | Assert-Refused InvalidInput 'keeps for a device'
    }

    It 'refuses a name that no file can have' {
        { $design | Export-ReliabilityChart 'a|b.svg' } | Assert-Refused InvalidInput
        { Optimize-Redundancy 'a|b.csv' -Budget 30 } | Assert-Refused InvalidInput
        { Optimize-Redundancy NUL -Budget 30 } | Assert-Refused InvalidInput
    }

    It 'says that the loaded module is what stops a build' {
        . "$PSScriptRoot/../../src/Build/Build-Module.ps1"
        $folder = New-Item -ItemType Directory "$TestDrive/$(New-Guid)"
        $library = Copy-Item "$PSScriptRoot/../../out/lib/net8.0/OxyPlot.dll" $folder -PassThru
        $library.LastWriteTime = [datetime]::new(2020, 1, 1)

        # A loaded library is held in this way.
        $lock = [IO.File]::Open($library.FullName, 'Open', 'Read', 'Read')
        try {
            { Copy-Changed "$PSScriptRoot/../../out/lib/net8.0/OxyPlot.dll" $folder } |
                Should -Throw '*session that has imported ReliabilityOpt*'
        }
        finally { $lock.Dispose() }
    }
}
