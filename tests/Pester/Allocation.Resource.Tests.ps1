Describe 'Invoke-ResourceAllocation' {
    It 'gives the <Model> model its formula' -ForEach @(
        @{ Model = 'Reciprocal'; Cells = '8,3,,,'; Benefit = -4; Slope = 6 }
        @{ Model = 'Power'; Cells = '8,3,,,'; Benefit = -64; Slope = -96 }
        @{ Model = 'Congestion'; Cells = '8,4,,,'; Benefit = -4; Slope = -2 }
        @{ Model = 'Logarithmic'; Cells = '7,3,,,'; Benefit = 7 * [Math]::Log(7); Slope = 3 }
        @{ Model = 'Saturation'; Cells = '10,3,,,'; Benefit = 4; Slope = 1.2 }
        @{ Model = 'square root'; Cells = '8,,,,'; Benefit = 16 * [Math]::Sqrt(2); Slope = 8 / [Math]::Sqrt(2) }
        @{ Model = 'Exponential'; Cells = '8,0.5,,,'; Benefit = 8 - 8 / [Math]::E; Slope = 4 / [Math]::E }
        @{ Model = 'Quadratic'; Cells = ',,1,2,3'; Benefit = -17; Slope = -14 }
    ) {
        $row = ConvertTo-Table 'Name,Model,P,K,A,B,C' "X,$Model,$Cells" | Invoke-ResourceAllocation -Total 2
        $row.TotalBenefit | Assert-Close $Benefit
        $row.ShadowPrice | Assert-Close $Slope
    }

    It 'mixes points with formulas, and solves its own result again' {
        $first = ConvertTo-Table 'Name,Model,P,Amount,Benefit' 'A,SquareRoot,2,,' 'B,,,0,0' 'B,,,10,10' |
            Invoke-ResourceAllocation -Total 9
        $first[0].Amount | Assert-Close 4
        $first[1].Amount | Assert-Close 5
        ($first | ConvertTo-Csv | ConvertFrom-Csv | Invoke-ResourceAllocation -Total 9).Amount |
            Should -Be $first.Amount
    }

    It 'stops at the peak only with -AllowUnused' {
        $table = ConvertTo-Table 'Name,Model,B,C' 'A,Quadratic,-6,1'
        ($table | Invoke-ResourceAllocation -Total 5).ShadowPrice | Assert-Close -4
        $row = $table | Invoke-ResourceAllocation -Total 5 -AllowUnused
        $row.Total, $row.Unused, $row.TotalBenefit | Should -Be 3, 2, 9
    }

    It 'proves a script block only if it is declared concave' {
        $rows = @{ Name = 'A'; Curve = { param($x) [Math]::Log($x) } }, @{ Name = 'B'; Curve = { [Math]::Sqrt($_) } }
        $result = $rows | Invoke-ResourceAllocation -Total 8
        $result[0].Amount | Assert-Close 4 1e-6
        $result[0].ShadowPrice | Assert-Close 0.25 1e-6
        $result[0].Status, $result[0].Bound | Should -Be 'Feasible', $null
        ($rows | ForEach-Object { $_ + @{ Concave = $true } } | Invoke-ResourceAllocation -Total 8 -Summary).Status |
            Should -Be Optimal
    }

    It 'gives a script block the amount as $x, unless it takes it in another way' {
        $x = 3
        (@{ Name = 'A'; Curve = { 2 * $x } } | Invoke-ResourceAllocation -Total 8).Benefit | Should -Be 16
        (@{ Name = 'A'; Curve = { $_ * $x } } | Invoke-ResourceAllocation -Total 8).Benefit | Should -Be 24
    }

    It 'warns of a script block that ignores the amount' {
        $null = @{ Name = 'A'; Curve = { [Math]::Sqrt($hours) } } |
            Invoke-ResourceAllocation -Total 8 -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -Match 'same benefit'
    }

    It 'proves the only answer that the minimums leave' {
        (@{ Name = 'A'; Curve = { 6 * $_ - $_ * $_ }; Concave = $true } | Invoke-ResourceAllocation -Total 0).Status |
            Should -Be Optimal
    }

    It 'balances exponential curves whose price underflows' {
        $rows = ConvertTo-Table 'Name,Model,P,K,Max' 'A,Exponential,1,4,' 'B,Exponential,4,1,' 'C,Saturation,1,1,5' |
            Invoke-ResourceAllocation -Total 5005
        0..2 | ForEach-Object { $rows[$_].Amount | Assert-Close (1000, 4000, 5)[$_] }
    }

    It 'refuses valve points' {
        { ConvertTo-Table 'Name,Model,B,E,F' 'A,Quadratic,1,300,0.03' | Invoke-ResourceAllocation -Total 2 } |
            Assert-Refused NotSupported 'Invoke-EconomicDispatch'
    }

    It 'refuses a Curve that <Why>' -ForEach @(
        @{ Why = 'throws'; Curve = { throw 'no data' }; Saying = 'no data' }
        @{ Why = 'gives NaN'; Curve = { [Math]::Sqrt(1 - $_) }; Saying = 'NaN' }
        @{ Why = 'gives nothing'; Curve = { $null = $_ }; Saying = 'nothing' }
        @{ Why = 'gives two values'; Curve = { 1; 2 }; Saying = '2 values' }
        @{ Why = 'breaks'; Curve = { break }; Saying = 'Use return' }
        @{ Why = 'is text'; Curve = '$x * 2'; Saying = 'never run' }
    ) {
        { @{ Name = 'Odd'; Curve = $Curve } | Invoke-ResourceAllocation -Total 8 } |
            Assert-Refused InvalidInput 'Odd', $Saying
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'an unknown model'; Saying = 'Reciprocal'; Line = 'X,Cubic,1,1,' }
        @{ Why = 'a parameter of another model'; Saying = 'no part'; Line = 'X,SquareRoot,1,2,' }
        @{ Why = 'a Power that is not convex'; Saying = 'below 1'; Line = 'X,Power,1,0.5,' }
        @{ Why = 'a Min outside the curve'; Saying = 'outside'; Line = 'X,Reciprocal,1,1,-1' }
    ) {
        { ConvertTo-Table 'Name,Model,P,K,Min' $Line | Invoke-ResourceAllocation -Total 2 } |
            Assert-Refused InvalidInput $Saying
    }
}
