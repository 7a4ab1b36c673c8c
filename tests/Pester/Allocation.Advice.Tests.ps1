Describe 'The advice of the continuous cmdlets' {
    BeforeAll {
        # What the pattern's group finds in the command's error.
        function Get-Advice([scriptblock] $Command, [string] $Pattern) {
            $message = try { $null = & $Command } catch { $_.Exception.Message }
            $message | Should -Match $Pattern
            [regex]::Match($message, $Pattern).Groups[1].Value
        }

        function Get-Rack($Max, $Limit = 90) {
            ConvertTo-Table 'Name,Power,ReferenceRate,ReferenceTemperature,ActivationEnergy,MaxTemperature,Max' `
                "Processor,300,2e-6,55,0.7,$Limit,$Max" "Supply,120,5e-6,55,0.5,$Limit,$Max"
        }

        $air = @{ InletTemperature = 25.37 }
        $example = 'such as (\S+?)[.,]( |$)'
        $third = 1 / 3
    }

    It 'gives a load that works in place of <Load>' -ForEach @{ Load = 0.1 }, @{ Load = 99 } {
        $units = @{ Name = 'A'; B = 1; Min = $third; Max = 2 * $third }, @{ Name = 'B'; B = 2; Min = 1 / 7; Max = 1 }
        $limit = Get-Advice { $units | Invoke-EconomicDispatch -Load 1, $Load } '^Period 2: A load.* allow is (\S+)\.$'
        ($units | Invoke-EconomicDispatch -Load $limit -Summary).Status | Should -Be Optimal
        ($units | Get-LagrangeSumCurve -From $limit -To $limit)[0].Total | Assert-Close $limit
    }

    It 'gives a total off the pole in place of <_>' -ForEach 1, 2, 2.004, 3 {
        $total = $_
        $items = ConvertTo-Table 'Name,Model,P,K,Min,Max' 'A,Reciprocal,1,1,0,0.001' 'B,Congestion,1,2.003,2,'
        $inside = Get-Advice { $items | Invoke-ResourceAllocation -Total $total } $example
        ($items | Invoke-ResourceAllocation -Total $inside -Summary).Status | Should -Be Optimal
    }

    It 'offers -AllowUnused only where it exists' {
        $fans = ConvertTo-Table 'Name,K,Max' 'A,4,3' 'B,9,5'
        $switch = Get-Advice { $fans | Invoke-CoolantAllocation -TotalFlow 9 } '1 too much.* Add -(\w+)'
        $advised = @{ $switch = $true }
        ($fans | Invoke-CoolantAllocation -TotalFlow 9 @advised -Summary).Unused | Should -Be 1
        Get-Advice { $fans | Get-LagrangeSumCurve -From 9 } 'allow is (.*)$' | Should -Be '8.'
    }

    It 'gives the least flow in the unit of <_>' -ForEach '1 CFM', '1 g/s' {
        $flow = $_
        $least = Get-Advice { Get-Rack | Invoke-CoolantAllocation -TotalFlow $flow @air } 'allow is (\S+ \S+)\. '
        (Get-Rack | Invoke-CoolantAllocation -TotalFlow $least @air)[0].Temperature | Assert-Close 90
    }

    It 'gives a Max and a MaxTemperature that work' {
        $needed = 'needs a flow of (\S+ CFM)'
        $max = Get-Advice { Get-Rack '1 g/s' | Invoke-CoolantAllocation -TotalFlow '99 CFM' @air } $needed
        (Get-Rack $max | Invoke-CoolantAllocation -TotalFlow '99 CFM' -AllowUnused @air)[0].Temperature |
            Assert-Close 90
        $limit = Get-Advice { Get-Rack -Limit 20 | Invoke-CoolantAllocation -TotalFlow 99 @air } $example
        (Get-Rack -Limit $limit | Invoke-CoolantAllocation -TotalFlow 99 @air).Count | Should -Be 2
    }

    It 'gives a failure rate in reach with a Max of "<_>"' -ForEach '', '7' {
        $fans = ConvertTo-Table 'Name,K,BaseRate,Max' "A,4e-6,1.2345e-6,$_" "B,9e-6,0,$_"
        $rate = Get-Advice { $fans | Invoke-CoolantAllocation -TargetFailureRate 1e-7 } '(?:gives is|such as) (\S+)\.$'
        ($fans | Invoke-CoolantAllocation -TargetFailureRate $rate -Summary).SystemFailureRate | Assert-Close $rate
    }

    It 'gives a level in reach' {
        $periods = 1..3 | ForEach-Object { @{ Period = $_; Gain = 4; Exponent = 0.3; Retention = 0.9; Max = 7 } }
        $level = Get-Advice { $periods | Optimize-EffortSchedule -Target 99 } 'reaches (\S+)\.$'
        ($periods | Optimize-EffortSchedule -Target $level)[-1].Level | Assert-Close $level
    }

    It 'gives a target that <Method> reaches under maxima of <Best>' -ForEach @(
        foreach ($best in '0.95', '0.9123456789', '0.99999999999987', '0.000123456789876') {
            @{ Method = 'Mettas'; Best = $best }, @{ Method = 'MinimumEffort'; Best = $best }
        }
    ) {
        $parts = ConvertTo-Table 'Name,Reliability,MaxReliability,Feasibility' "A,1e-5,$Best,0.5" "B,1e-5,$Best,0.5"
        $quietly = @{ Method = $Method; WarningAction = 'Ignore' }
        $pattern = $Method -eq 'Mettas' ? $example : 'reliability of (\S+)\. Give a target up to that'
        $tooHigh = '0.99999999999999'
        $target = Get-Advice { $parts | Invoke-ReliabilityApportionment -TargetReliability $tooHigh @quietly } $pattern
        ($parts | Invoke-ReliabilityApportionment -TargetReliability $target @quietly)[0].Status | Should -Be Optimal
    }

    It 'gives the side on which Lambda is bounded' {
        $units = ConvertTo-Table 'Name,B' 'Grid,30'
        Get-Advice { $units | Get-LagrangeSumCurve -Lambda 31 } "of 31, 'Grid'.* a (\w+) Lambda" | Should -Be lower
        ($units | Get-LagrangeSumCurve -Lambda 29).Total | Should -Be 0
    }

    It 'does not send a table that neither solves from one cmdlet to the other and back' {
        $mixed = ConvertTo-Table 'Name,Model,P,K,E,F' 'A,Logarithmic,1,1,300,0.03'
        Get-Advice { $mixed | Invoke-EconomicDispatch -Load 1 } 'only (\S+) solves' |
            Should -Be Invoke-ResourceAllocation
        Get-Advice { $mixed | Invoke-ResourceAllocation -Total 1 } '(Use that|rename E and F)' |
            Should -Be 'rename E and F'
        ($mixed | Select-Object -ExcludeProperty E, F | Invoke-ResourceAllocation -Total 1).Amount | Should -Be 1
    }
}
