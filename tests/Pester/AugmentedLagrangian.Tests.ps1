Describe 'Invoke-AugmentedLagrangian' {
    It 'solves problem 71 of Hock and Schittkowski' {
        $result = Invoke-AugmentedLagrangian -Start 1, 5, 5, 1 -Min 1 -Max 5 `
            -Objective { param($x) $x[0] * $x[3] * ($x[0] + $x[1] + $x[2]) + $x[2] } `
            -Inequality { param($x) 25 - $x[0] * $x[1] * $x[2] * $x[3] } `
            -Equality { param($x) ($x | ForEach-Object { $_ * $_ } | Measure-Object -Sum).Sum - 40 }
        $result.Objective | Assert-Close 17.0140173 1e-7
        $result.Multipliers[0] | Assert-Close 0.5522937 1e-5
        $result.Status, $result.Point.Count, $result.Penalties.Count, $result.Bound |
            Should -Be 'Stationary', 4, 2, $null
        $result.Violation | Should -BeLessThan 1e-7
        ($result | Get-View) -join ' ' | Should -Match 'Point +: 1  4.743'
    }

    It 'lists the constraints in order, from several blocks and several values' {
        $fence = 40
        $result = Invoke-AugmentedLagrangian { $x[0] * $x[1] } -Inequality { $_[0] - 50;
            $_[1] - 60 }, { param($a, $b) 2 * $a + 2 * $b - $fence } -Start 1, 5 -Min 0 -Maximize
        $result.Objective | Assert-Close 100 1e-8
        $result.ConstraintValues[1] | Assert-Close -50 1e-6
        $result.Multipliers[0..1] | Should -Be 0, 0
        $result.Multipliers[2] | Assert-Close 5 1e-6
    }

    It 'reaches a gap that no linear multiplier does, and sums up without arrays' {
        $result = Invoke-AugmentedLagrangian { param([double] $x) - $x * $x } -Equality { $args[0][0] - 0.5 } -Start `
            '0,9' -Min 0 -Max ([double]::PositiveInfinity) -Summary
        $result.Objective | Assert-Close -0.25 1e-8
        $result.PSObject.Properties.Name | Should -Not -Contain Point
    }

    It 'gives the point and multipliers in columns that a chart reads from CSV' {
        $result = Invoke-AugmentedLagrangian { $_[0] * $_[0] + $_[1] * $_[1] } -Equality { $_[0] - $_[1] - 6 } -Start 1,
            1
        $saved = Use-Culture de-DE { $result | ConvertTo-Csv } | ConvertFrom-Csv
        $result.Point0, $result.Point1, $result.Multiplier0 | Should -Be ($result.Point + $result.Multipliers)
        $page = $saved | Export-ReliabilityReport TestDrive:/point.html -PassThru | Get-Content -Raw
        $page | Should -Match '(?s)x\[1\]</td><td[^>]*>-3<.*Multiplier.*>-6<'
    }

    It 'lets a block continue its own loops, and return' {
        $objective = { param($x) foreach ($i in 1, 2) { if ($i -eq 1) { continue }; return ($x - $i) * ($x - $i) } }
        (Invoke-AugmentedLagrangian $objective -Start 1).Point0 | Assert-Close 2 1e-6
    }

    It 'solves the example' {
        $result = & (Get-Example pressure-vessel.ps1)
        $result.Point[0] | Assert-Close ([math]::Sqrt(0.1 / [math]::PI)) 1e-7
        $result.Multipliers[0] | Assert-Close ($result.Objective / 120) 1e-5
    }

    It 'refuses an objective that <Why>' -ForEach @(
        @{ Why = 'throws'; Block = { throw 'No data' }; Saying = '-Objective failed at x = (1, 2)', 'No data' }
        @{ Why = 'writes an error'; Block = { Write-Error 'No data'; 1 }; Saying = 'No data' }
        @{ Why = 'continues'; Block = { continue }; Saying = 'break or continue' }
        @{ Why = 'breaks'; Block = { 1 | ForEach-Object { break outer } }; Saying = 'break or continue' }
        @{ Why = 'is NaN'; Block = { [math]::Sqrt(-$_[0]) }; Saying = 'NaN', '-Start' }
        @{ Why = 'is text'; Block = { '1,5' }; Saying = "the text '1,5'" }
        @{ Why = 'is nothing'; Block = { $y = 1 }; Saying = 'nothing' }
        @{ Why = 'is two numbers'; Block = { $_ }; Saying = '2 values' }
        @{ Why = 'counts from 1'; Block = { param($v) $v[1] + $v[2] }; Saying = '$v[2]', 'start at 0' }
        @{ Why = 'has too many parameters'; Block = { param($a, $b, $c) $a + $b + $c }; Saying = '3 parameters' }
        @{ Why = 'subtracts from the vector'; Block = { param($x) $x - 1 }; Saying = '$x[0]' }
    ) {
        { Invoke-AugmentedLagrangian $Block -Start 1, 2 } | Assert-Refused InvalidInput $Saying
    }

    It 'says why a problem has no answer' {
        { Invoke-AugmentedLagrangian { $_[0] } -Inequality { $_[0] - 1 }, { $_[0] -ge 0 } -Start 1 } |
            Assert-Refused InvalidInput 'Block 2 of -Inequality', 'a - b'
        { Invoke-AugmentedLagrangian { $_[0] } -Equality { $_[0] - 3 } -Start 1 -Min 0 -Max 2 } |
            Assert-Refused Infeasible 'Equality 1', 'broken by 1 '
        { Invoke-AugmentedLagrangian { $_[0] } -Start 1 } | Assert-Refused Unbounded '-Min'
        { Invoke-AugmentedLagrangian { $_[0] } -Start 1, 2, 3 -Min 0, 0 } | Assert-Refused InvalidInput 'Min has 2'
    }

    It 'finds the least fence from <_>, 0' -ForEach 0, 1, 1000 {
        $fence = @{ Objective = { param($a, $b) 2 * $a + 2 * $b }; Inequality = { param($a, $b) 100 - $a * $b } }
        (Invoke-AugmentedLagrangian @fence -Start $_, 0 -Min 0 -WarningAction Stop).Objective | Assert-Close 40 1e-7
    }

    It 'solves a problem once its advice on <Says> is followed' -ForEach @(
        @{ Says = '-Min and -Max'; Id = 'InvalidInput'; Block = { [math]::Sqrt($_) }; Fix = @{ Min = 0 }; Point = 0 }
        @{ Says = '-Maximize'; Id = 'Unbounded'; Block = { 4 * $_ - $_ * $_ }; Fix = @{ Maximize = $true }; Point = 2 }
        @{ Says = '-Min'; Id = 'Unbounded'; Block = { $_ }; Fix = @{ Min = -3 }; Point = -3 }
    ) {
        { Invoke-AugmentedLagrangian $Block -Start 1 } | Assert-Refused $Id $Says
        (Invoke-AugmentedLagrangian $Block -Start 1 @Fix -WarningAction Stop).Point0 | Assert-Close $Point 1e-6
    }

    It 'words the faults of bounds and constraints' {
        $varying = { if ($_ -eq 1) { 0 } else { 0; 0 } }
        { Invoke-AugmentedLagrangian { $_ } -Inequality $varying -Start 1 } | Assert-Refused InvalidInput 'but 2 and 0'
        { Invoke-AugmentedLagrangian { $_ } -Start 1 -Min 2 -Max 1 } | Assert-Refused InvalidInput '-Min of 2'
        { Invoke-AugmentedLagrangian { $_[0] } -Start (1..501) } | Assert-Refused LimitExceeded '500'
        { Invoke-AugmentedLagrangian { [math]::Log($_) } -Start 1 -Min 0 } | Assert-Refused Unbounded 'Infinity'
    }

    It 'returns a valid point, or fails, at the time limit' {
        $result = Invoke-AugmentedLagrangian { $_[0] * $_[0] } -Start 3 -TimeLimit 0 -WarningVariable warnings `
            -WarningAction SilentlyContinue
        $result.Status, $result.Objective | Should -Be 'Feasible', 9
        "$warnings" | Should -Match '-TimeLimit'
        { Invoke-AugmentedLagrangian { $_[0] } -Equality { $_[0] - 1 } -Start 3 -TimeLimit 0 } |
            Assert-Refused NotConverged 'broken by 2'
    }

    It 'stops on Ctrl+C, even inside a script block' {
        $entered = [Threading.ManualResetEventSlim]::new()
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Entered)
                Import-Module $Manifest
                Invoke-AugmentedLagrangian { $Entered.Set(); while ($true) { } } -Start 1
            }).AddArgument("$PSScriptRoot/../../ReliabilityOpt.psd1").AddArgument($entered)
        $null = $shell.BeginInvoke()
        $entered.Wait(60000) | Should -BeTrue
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State, $shell.Streams.Error.Count | Should -Be 'Stopped', 0
        $shell.Dispose()
    }
}
