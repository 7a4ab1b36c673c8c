Describe 'Invoke-ReliabilityApportionment' {
    BeforeAll {
        $three = ConvertTo-Table 'Name,Reliability,Feasibility,Note' 'A,0.99,0.5,x' 'B,0.97,0.5,y' 'C,0.9,0.5,z'
    }

    It 'meets the target by <_>, and reads its own result' -ForEach 'Equal', 'Arinc', 'Agree', 'Feasibility', 'MinimumEffort', 'Mettas' {
        $goal = @{ TargetReliability = '99.5%'; MissionTime = 10; Method = $_; WarningAction = 'Stop' }
        $rows = Invoke-ReliabilityApportionment -Path (Get-Example survey-drone.csv) @goal
        ($rows | Select-Object Name, Quantity, @{ n = 'MTBF'; e = 'AllocatedMtbf' } | Measure-SystemReliability -MissionTime 10 -Summary).SystemReliability | Assert-Close 0.995
        ($rows.Share | Measure-Object -Sum).Sum | Assert-Close 1
        ($rows | ConvertTo-Csv | ConvertFrom-Csv | Invoke-ReliabilityApportionment @goal).AllocatedMtbf | Should -Be $rows.AllocatedMtbf
        ($rows | Get-View | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }

    It 'improves the weakest, and leaves the others as typed' {
        $rows = $three | Invoke-ReliabilityApportionment -TargetReliability 0.95 -Method minimumeffort
        $rows[0].AllocatedReliability, $rows[0].AllocatedMtbf, $rows[2].Note, $rows[0].Status | Should -Be 0.99, $null, 'z', 'Optimal'
        $rows[2].AllocatedReliability | Assert-Close ([math]::Sqrt(0.95 / 0.99))
        ($three | Invoke-ReliabilityApportionment -TargetReliability 0.95 -Method Mettas)[2].AllocatedReliability | Assert-Close 0.96911 1e-5
    }

    It 'gives the AGREE lives from parts, importance and running time' {
        $rows = Invoke-ReliabilityApportionment -Path (Get-Example radar-agree.csv) -TargetMtbf 2000 -MissionTime 24 -Method Agree
        $rows[4].AllocatedMtbf | Assert-Close (1160 * 0.3 * 6 / (110 * 0.012))
        $rows[4].AllocatedReliability | Assert-Close ([math]::Exp(-6 / $rows[4].AllocatedMtbf))
    }

    It 'keeps twenty nines' {
        $rows = ConvertTo-Table 'Name,FIT' 'A,1' 'B,3' | Invoke-ReliabilityApportionment -TargetReliability '0.99999999999999999999' -MissionTime 2 -Method Arinc
        $rows[1].AllocatedUnreliability | Assert-Close 7.5e-21
        $rows[1].AllocatedFailureRate | Assert-Close 3.75e-21
        ($rows | Get-View) -join ' ' | Should -Match '1 - 7.5e-21'
    }

    It 'warns of <Saying>' -ForEach @(
        @{ Saying = 'meets the target already'; Method = @{ Method = 'Mettas' }; Lines = 'Name,Reliability,Feasibility', 'A,0.99,0.5' }
        @{ Saying = 'Arinc or MinimumEffort'; Method = @{}; Lines = 'Name,FIT', 'A,4' }
        @{ Saying = 'above its MaxReliability'; Method = @{ Method = 'Equal' }; Lines = 'Name,MaxReliability', 'A,0.8' }
        @{ Saying = 'Only -Method Agree uses DutyCycle'; Method = @{ Method = 'Equal' }; Lines = 'Name,DutyCycle', 'A,0.5' }
    ) {
        $null = $Lines | ConvertFrom-Csv | Invoke-ReliabilityApportionment -TargetReliability 0.9 @Method -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*$Saying*"
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a target beyond the maxima'; Id = 'Infeasible'; Saying = 'of 0.855.'; Method = 'MinimumEffort'; Lines = 'Name,Reliability,MaxReliability', 'A,0.8,0.9', 'B,0.8,0.95' }
        @{ Why = 'a maximum below the present'; Id = 'InvalidInput'; Saying = 'below the present'; Method = 'Arinc'; Lines = 'Name,Reliability,MaxReliability', 'A,0.8,0.7' }
        @{ Why = 'free improvement'; Id = 'InvalidInput'; Saying = 'free'; Method = 'Mettas'; Lines = 'Name,Reliability,Feasibility', 'A,0.8,1' }
        @{ Why = 'a missing column'; Id = 'InvalidInput'; Saying = 'Parts'; Method = 'Agree'; Lines = 'Name,Reliability', 'A,0.8' }
        @{ Why = 'a rate with no time'; Id = 'InvalidInput'; Saying = '-MissionTime'; Method = 'Arinc'; Lines = 'Name,FIT', 'A,8' }
        @{ Why = 'no failures to share by'; Id = 'InvalidInput'; Saying = 'Equal'; Method = 'Arinc'; Lines = 'Name,Reliability', 'A,1' }
        @{ Why = 'a duplicate'; Id = 'InvalidInput'; Saying = 'duplicate'; Method = 'Equal'; Lines = 'Name,Note', 'A,x', 'a,y' }
        @{ Why = 'a tree'; Id = 'NotSupported'; Saying = 'series'; Method = 'Equal'; Lines = 'Name,Parent', 'A,', 'B,A' }
        @{ Why = 'redundant units'; Id = 'NotSupported'; Saying = 'BlockReliability'; Method = 'Arinc'; Lines = 'Name,Reliability,Units', 'A,0.8,2' }
    ) {
        { $Lines | ConvertFrom-Csv | Invoke-ReliabilityApportionment -TargetReliability 0.9 -Method $Method } | Assert-Refused $Id $Saying
    }

    It 'needs one goal between 0 and 1' {
        { $three | Invoke-ReliabilityApportionment } | Assert-Refused InvalidInput '-TargetReliability'
        { $three | Invoke-ReliabilityApportionment -TargetReliability 1 } | Assert-Refused InvalidInput 'between 0 and 1'
        { $three | Invoke-ReliabilityApportionment -TargetFailureRate '500 FIT' } | Assert-Refused InvalidInput '-MissionTime'
    }
}
