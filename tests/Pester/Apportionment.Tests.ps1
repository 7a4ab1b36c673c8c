Describe 'Invoke-ReliabilityApportionment' {
    BeforeAll {
        $three = ConvertTo-Table 'Name,Reliability,Feasibility,Note' 'A,0.99,0.5,x' 'B,0.97,0.5,y' 'C,0.9,0.5,z'
    }

    It 'meets the target by <_>, and reads its own result' -ForEach 'Equal', 'Arinc', 'Agree', 'Feasibility',
        'MinimumEffort', 'Mettas' {
        $goal = @{ TargetReliability = '99.5%'; MissionTime = 10; Method = $_; WarningAction = 'Stop' }
        $rows = Invoke-ReliabilityApportionment -Path (Get-Example survey-drone.csv) @goal
        ($rows | Select-Object Name, Quantity, @{ n = 'MTBF'; e = 'AllocatedMtbf' } |
            Measure-SystemReliability -MissionTime 10 -Summary).SystemReliability | Assert-Close 0.995
        ($rows.Share | Measure-Object -Sum).Sum | Assert-Close 1
        ($rows | ConvertTo-Csv | ConvertFrom-Csv | Invoke-ReliabilityApportionment @goal).AllocatedMtbf |
            Should -Be $rows.AllocatedMtbf
        ($rows | Get-View | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 100
    }

    It 'improves the weakest, and leaves the others as typed' {
        $rows = $three | Invoke-ReliabilityApportionment -TargetReliability 0.95 -Method minimumeffort
        $rows[0].AllocatedReliability, $rows[0].AllocatedMtbf, $rows[2].Note, $rows[0].Status |
            Should -Be 0.99, $null, 'z', 'Optimal'
        $rows[2].AllocatedReliability | Assert-Close ([math]::Sqrt(0.95 / 0.99))
        ($three | Invoke-ReliabilityApportionment -TargetReliability 0.95 -Method Mettas)[2].AllocatedReliability |
            Assert-Close 0.96911 1e-5
    }

    It 'gives the AGREE lives from parts, importance and running time' {
        $rows = Invoke-ReliabilityApportionment -Path (Get-Example radar-agree.csv) -TargetMtbf 2000 -MissionTime 24 -Method Agree
        $rows[4].AllocatedMtbf | Assert-Close (1160 * 0.3 * 6 / (110 * 0.012))
        $rows[4].AllocatedReliability | Assert-Close ([math]::Exp(-6 / $rows[4].AllocatedMtbf))
    }

    It 'keeps twenty nines' {
        $rows = ConvertTo-Table 'Name,FIT' 'A,1' 'B,3' |
            Invoke-ReliabilityApportionment -TargetReliability '0.99999999999999999999' -MissionTime 2 -Method Arinc
        $rows[1].AllocatedUnreliability | Assert-Close 7.5e-21
        $rows[1].AllocatedFailureRate | Assert-Close 3.75e-21
        ($rows | Get-View) -join ' ' | Should -Match '1 - 7.5e-21'
    }

    It 'warns of <Saying>' -ForEach @(
        @{ Saying = 'meets the target already'; Method = @{ Method = 'Mettas' }
            Lines = 'Name,Reliability,Feasibility', 'A,0.99,0.5' }
        @{ Saying = 'Arinc or MinimumEffort'; Method = @{}; Lines = 'Name,FIT', 'A,4' }
        @{ Saying = 'above its MaxReliability'; Method = @{ Method = 'Equal' }; Lines = 'Name,MaxReliability', 'A,0.8' }
        @{ Saying = 'Only -Method Agree uses DutyCycle'; Method = @{ Method = 'Equal' }
            Lines = 'Name,DutyCycle', 'A,0.5' }
    ) {
        $null = $Lines | ConvertFrom-Csv |
            Invoke-ReliabilityApportionment -TargetReliability 0.9 @Method -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*$Saying*"
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a target beyond the maxima'; Id = 'Infeasible'; Saying = 'of 0.855.'; Method = 'MinimumEffort'
            Lines = 'Name,Reliability,MaxReliability', 'A,0.8,0.9', 'B,0.8,0.95' }
        @{ Why = 'a maximum below the present'; Id = 'InvalidInput'; Saying = 'below the present'; Method = 'Arinc'
            Lines = 'Name,Reliability,MaxReliability', 'A,0.8,0.7' }
        @{ Why = 'free improvement'; Id = 'InvalidInput'; Saying = 'free'; Method = 'Mettas'
            Lines = 'Name,Reliability,Feasibility', 'A,0.8,1' }
        @{ Why = 'a missing column'; Id = 'InvalidInput'; Saying = 'Parts'; Method = 'Agree'
            Lines = 'Name,Reliability', 'A,0.8' }
        @{ Why = 'a rate with no time'; Id = 'InvalidInput'; Saying = '-MissionTime'; Method = 'Arinc'
            Lines = 'Name,FIT', 'A,8' }
        @{ Why = 'no failures to share by'; Id = 'InvalidInput'; Saying = 'Equal'; Method = 'Arinc'
            Lines = 'Name,Reliability', 'A,1' }
        @{ Why = 'a duplicate'; Id = 'InvalidInput'; Saying = 'duplicate'; Method = 'Equal'
            Lines = 'Name,Note', 'A,x', 'a,y' }
        @{ Why = 'weights in parallel'; Id = 'NotSupported'; Saying = "'G' is Parallel"; Method = 'Agree'
            Lines = 'Name,Parent,Structure,Parts', 'G,,Parallel,', 'A,G,,3', 'B,G,,4' }
        @{ Why = 'a shared block by levels'; Id = 'NotSupported'; Saying = 'Arinc'; Method = 'Equal'
            Lines = 'Name,Parent', 'G,', 'H,', 'A,G', 'B,G;H' }
        @{ Why = 'mixed parts'; Id = 'NotSupported'; Saying = 'several parts'; Method = 'Equal'
            Lines = 'Name,Option,Units', 'A,x,2', 'A,y,1' }
        @{ Why = 'too few units'; Id = 'InvalidInput'; Saying = 'too few Units'; Method = 'Equal'
            Lines = 'Name,Required,Units', 'A,3,2' }
    ) {
        { $Lines | ConvertFrom-Csv | Invoke-ReliabilityApportionment -TargetReliability 0.9 -Method $Method } |
            Assert-Refused $Id $Saying
    }

    It 'needs one goal between 0 and 1' {
        { $three | Invoke-ReliabilityApportionment } | Assert-Refused InvalidInput '-TargetReliability'
        { $three | Invoke-ReliabilityApportionment -TargetReliability 1 } |
            Assert-Refused InvalidInput 'between 0 and 1'
        { $three | Invoke-ReliabilityApportionment -TargetFailureRate '500 FIT' -Method Arinc } |
            Assert-Refused InvalidInput '-MissionTime'
        { Get-Table 'Name,Units|A,2' | Invoke-ReliabilityApportionment -TargetMtbf 500 } |
            Assert-Refused InvalidInput 'redundancy', '-MissionTime'
    }

    It 'shares an MTBF down a series by <Method>, with no mission' -ForEach @(
        @{ Method = 'Equal'; Lives = 200, 600, 600, 400 }
        @{ Method = 'Arinc'; Lives = 125, 250, 500, 1000 }
        @{ Method = 'Agree'; Lives = 200, 1000, 500, 400 }
        @{ Method = 'MinimumEffort'; Lives = (400 / 3), 400, 400, 800 }
    ) {
        $tree = Get-Table 'Name,Parent,Quantity,Required,MTBF,Parts|G,,,,,|A,G,,,200,1|B,G,2,,400,2|C,,,2,800,5'
        $rows = $tree | Invoke-ReliabilityApportionment -TargetMtbf 100 -Method $Method -WarningAction Stop
        0..3 | ForEach-Object { $rows[$_].AllocatedMtbf | Assert-Close $Lives[$_] 1e-9 }
        $rows[0].AllocatedReliability, $rows[0].SystemReliability, $rows[1].Depth | Should -Be $null, $null, 1
        $rows[1].Share + $rows[2].Share | Assert-Close $rows[0].Share
        ($rows | Get-View) -join ' ' | Should -Match 'system MTBF of 100 h'
    }

    It 'gives unit goals that measure to the target: <Method> on <Why>' -ForEach @(
        $columns = 'Name,Parent,Structure,Required,Units,Quantity,MTBF,Dormancy,CommonCause,From,To'
        $series = "$columns|T,,Series,2,3,2|A,T,,,,2,900|B,T,Standby,1,2,,300,0.2|C,,,2,4,,500,,0.05|W,,Link"
        $any = "$series|V,,KOutOfN,2|D,V,,,,3,800|E,V,,,2,,200|P,V,Parallel|F,P,,,,,400|G,P,,,0,,100" +
            '|N,,Network|H,N,,,,,700,,,In,X|I,N,,,,,600,,,In,Y|J,N,Link,,,,,,,X,Y|K,N,,,,,500,,,X,Out|L,N,,,,,400,,,Y,Out'
        foreach ($method in 'Equal', 'Arinc', 'Agree', 'Feasibility', 'MinimumEffort', 'Mettas') {
            @{ Method = $method; Why = 'trains and units'; Table = $series }
        }

        @{ Method = 'Equal'; Why = 'votes and networks'; Table = $any }
        @{ Method = 'Arinc'; Why = 'shared blocks'
            Table = "$any|Q,,Parallel|R,Q|S,Q|X,R,,,,,300|Y,S,,,,,200|Z,R;S,,,,,5000" }
    ) {
        $figures = @{ Agree = @{ Parts = 7 }; Mettas = @{ Feasibility = 0.5 }
            Feasibility = @{ Intricacy = 2; StateOfArt = 3; OperatingTime = 4; Environment = 5 } }[$Method]
        $design = Get-Table $Table
        $asked = $figures ? (Get-Table $Table | Add-Member -NotePropertyMembers $figures -PassThru) : $design
        $goal = @{ TargetReliability = 0.99999; MissionTime = 10; Method = $Method; WarningAction = 'Ignore' }
        $rows = $asked | Invoke-ReliabilityApportionment @goal
        $rows.Name | Should -Be $design.Name
        ($rows | ConvertTo-Csv | ConvertFrom-Csv | Invoke-ReliabilityApportionment @goal).AllocatedMtbf |
            Should -Be $rows.AllocatedMtbf

        $leaves = (0..($rows.Count - 1)).Where({ $design[$_].MTBF -and $rows[$_].AllocatedMtbf })
        if ($Method -eq 'Arinc') {
            $leaves.ForEach({ $rows[$_].AllocatedMtbf / $design[$_].MTBF |
                Assert-Close ($rows[1].AllocatedMtbf / 900) })
        }

        $leaves.ForEach({ $design[$_].MTBF = $rows[$_].AllocatedMtbf })
        $measured = $design | Measure-SystemReliability -MissionTime 10 -WarningAction Ignore
        $measured[0].SystemUnreliability | Assert-Close 1e-5 1e-9
        $measured[2].BlockUnreliability | Assert-Close $rows[2].AllocatedUnreliability 1e-9
    }

    It 'gives the branches of a parallel block one goal, and a block the same goal whatever its units' {
        $rows = Get-Table 'Name,Parent,Structure,Units|G,,Parallel|A,G|B,G,,2' |
            Invoke-ReliabilityApportionment -TargetReliability 0.9999
        $rows[1].AllocatedUnreliability | Assert-Close 0.01
        $rows[2].AllocatedUnreliability | Assert-Close 0.01
        $rows[2].AllocatedUnitUnreliability | Assert-Close 0.1
        $rows[1].Share | Should -BeNullOrEmpty
    }

    It 'keeps a group within what its units can reach' {
        $tree = Get-Table 'Name,Parent,Units,Reliability,MaxReliability|G|A,G,2,0.7,0.9|B,,,0.9'
        $rows = $tree | Invoke-ReliabilityApportionment -TargetReliability 0.985 -Method MinimumEffort -WarningAction Stop
        $rows[1].AllocatedUnitReliability | Assert-Close 0.9 1e-9
        $rows[0].CurrentReliability | Assert-Close 0.91
        { $tree | Invoke-ReliabilityApportionment -TargetReliability 0.995 -Method MinimumEffort } |
            Assert-Refused Infeasible '0.99'
    }
}
