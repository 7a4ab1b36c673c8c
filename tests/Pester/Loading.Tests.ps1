BeforeAll {
    $manifest = [IO.Path]::GetFullPath("$PSScriptRoot/../../ReliabilityOpt.psd1")

    # The output of a script in a runspace of its own, which has the manifest's path in $manifest.
    function Invoke-Apart([scriptblock[]] $Script) {
        $shell = [powershell]::Create()
        try {
            $shell.Runspace.SessionStateProxy.SetVariable('manifest', $manifest)
            foreach ($each in $Script) {
                $shell.Commands.Clear()
                $shell.AddScript("$each").Invoke()
            }

            $shell.Streams.Error | Should -BeNullOrEmpty
        }
        finally { $shell.Dispose() }
    }

    $measure = { @{ Name = 'Pump'; Reliability = 0.75 } | Measure-SystemReliability | Out-String }
    $constrain = { $ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage' }
}

Describe 'The module' {
    It 'has its cmdlets and views after <Way>' -ForEach @(
        @{ Way = 'forced imports'; Load = { 1..3 | ForEach-Object { Import-Module $manifest -Force } } }
        @{ Way = 'a second import'; Load = { 1..2 | ForEach-Object { Import-Module $manifest } } }
        @{ Way = 'removal'; Load = { Import-Module $manifest -PassThru | Remove-Module; Import-Module $manifest } }
        @{ Way = 'an import by another module'; Load = {
                $null = New-Module { Import-Module $args[0] } -ArgumentList $manifest
                Import-Module $manifest -Force
            }
        }
    ) {
        Invoke-Apart $Load, $measure | Should -Match 'System reliability 0[.,]75'
    }

    It 'leaves nothing behind when it is removed, and other runspaces keep theirs' {
        Invoke-Apart {
            Import-Module $manifest -PassThru | Remove-Module
            Get-Module -All | Where-Object Name -Like '*ReliabilityOpt*'
        } | Should -BeNullOrEmpty
        & $measure | Should -Match 'System reliability'
    }

    It 'can be imported again by several runspaces at once' {
        $counts = 1..3 | ForEach-Object -Parallel {
            foreach ($time in 1..2) { Import-Module $using:manifest -Force }
            (@{ Name = 'Pump'; Reliability = 0.5; Cost = 1 } | Optimize-Redundancy -Budget $_).Units
        }
        $counts | Sort-Object | Should -Be 1, 2, 3
    }

    It 'says that the language mode is what stops it' {
        Invoke-Apart $constrain, { try { Import-Module $manifest -ErrorAction Stop } catch { "$_" } } |
            Should -Match 'in ConstrainedLanguage mode'
    }

    It 'solves in a constrained session that has it loaded, and says how to see the values' {
        $solve = { $aim = 3; (Invoke-AugmentedLagrangian { ($_[0] - $aim) * ($_[0] - $aim) } -Start 1).Point }
        $view, $point = Invoke-Apart { Import-Module $manifest }, $constrain, $measure, $solve
        $view | Should -Match 'needs FullLanguage mode'
        $point | Assert-Close 3 1e-6
    }
}
