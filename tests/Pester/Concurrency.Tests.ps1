BeforeAll {
    Import-Module "$PSScriptRoot/Probes.psm1"
    $modules = "$PSScriptRoot/../../ReliabilityOpt.psd1", "$PSScriptRoot/Probes.psm1"
}

Describe 'Concurrent solves' {
    It 'equal serial ones to the last digit, for every solver' {
        # The sizes differ, so that anything shared between threads would carry another problem's numbers.
        $sizes = 11..14
        $gate = [Threading.Barrier]::new($sizes.Count)
        $concurrent = $sizes | ForEach-Object -ThrottleLimit $sizes.Count -Parallel {
            $gate = $using:gate
            try {
                Import-Module $using:modules
                $answers = foreach ($probe in Get-Probe $_) {
                    $gate.SignalAndWait()
                    Invoke-Probe $probe | ConvertTo-Json -Compress
                }

                @{ Size = $_; Answers = $answers }
            }
            finally {
                $gate.RemoveParticipant()
            }
        }

        $concurrent.Size | Sort-Object | Should -Be $sizes
        foreach ($run in $concurrent) {
            $alone = @(Get-Probe $run.Size | ForEach-Object { Invoke-Probe $_ | ConvertTo-Json -Compress })
            $run.Answers | Should -BeExactly $alone
        }
    }
}

Describe 'Ctrl+C' {
    # Each of these would search for far longer than the test waits.
    It 'stops <Name> in mid-search, with no result, and leaves the session usable' -ForEach @(
        @{ Name = 'Optimize-Redundancy'; Search = {
                $limits = @{}
                1..6 | ForEach-Object { $limits["Use$_"] = 3000 }
                $random = [random]::new(1)
                $rows = Get-Rows 2000 {
                    param($i, $u, $v)
                    $row = @{ Name = "S$($i % 500)"; Option = "O$i"; Reliability = 0.5 + $u / 5; Cost = $v }
                    $limits.Keys | Sort-Object | ForEach-Object { $row[$_] = 1 + $random.NextDouble() }
                    $row
                }
                $rows | Optimize-Redundancy -Budget 3000 -Limit $limits -TimeLimit 900
            }
        }
        @{ Name = 'Get-ReliabilityFrontier'; Search = {
                Get-Rows 4000 { param($i, $u, $v) @{ Name = "S$i"; Reliability = 0.5 + $u / 5; Cost = $v } } |
                    Get-ReliabilityFrontier -Budget 60000 -Points 3000 -TimeLimit 900
            }
        }
        @{ Name = 'Invoke-HierarchicalAllocation'; Search = {
                Get-Rows 3000 { param($i, $u, $v) @{ Name = "L$i"; CostAlpha = $u; CostBeta = 10 * $v } } |
                    Invoke-HierarchicalAllocation -Budget 400000 -Tolerance 1e-9 -TimeLimit 900
            }
        }
        @{ Name = 'Invoke-EconomicDispatch'; Search = {
                $generators = Get-Rows 400 {
                    param($i, $u, $v)
                    @{ Name = "G$i"; B = 8; C = $v / 1e5; E = 200 * $u; F = $v / 20; Max = 400 }
                }
                $loads = 1..2000 | ForEach-Object { 50000 + 37 * $_ }
                $generators | Invoke-EconomicDispatch -Load $loads -Tolerance 1e-9 -TimeLimit 900
            }
        }
        @{ Name = 'Invoke-AugmentedLagrangian'; Search = {
                $slowObjective = { [Threading.Thread]::Sleep(100); [Math]::Pow($_[0] - $_[99], 4) }
                Invoke-AugmentedLagrangian $slowObjective -Start (1..100) -TimeLimit 900
            }
        }
    ) {
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument($modules).Invoke()
        $shell.Commands.Clear()
        $rows = [Management.Automation.PSDataCollection[psobject]]::new()
        $null = $shell.AddScript("$Search")
        $running = $shell.BeginInvoke([Management.Automation.PSDataCollection[psobject]] $null, $rows)

        # A search shows progress once it is a second old.
        $isSearching = { [bool] $shell.Streams.Progress.ReadAll().Where({ $_.Activity -eq $Name }) }
        for ($tries = 0; $tries -lt 1200 -and -not $running.IsCompleted -and -not ($seen = & $isSearching); $tries++) {
            Start-Sleep -Milliseconds 100
        }

        # This is the call that the console makes on Ctrl+C. It ends when the cmdlet has returned.
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(30000) | Should -BeTrue
        $failures = "$($shell.InvocationStateInfo.Reason) $($shell.Streams.Error)"
        $seen | Should -BeTrue -Because "it must have been searching $failures"
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $rows.Count | Should -Be 0

        $shell.Commands.Clear()
        $null = $shell.AddScript("Optimize-Redundancy -LiteralPath `$args[0] -Budget 61.7")
        $shell.AddArgument((Get-Example four-stage.csv)).Invoke().Units | Should -Be 6, 7, 6, 4
        $shell.Dispose()
    }
}
