# Tables and commands that an engineer could mean one way and the module read another.

BeforeAll {
    # A file of those lines, which are separated by bars.
    function New-File([string] $Lines) {
        $Lines -split '\|' | Set-Content TestDrive:/table.csv
        'TestDrive:/table.csv'
    }

    $fan = @{ Name = 'Fan'; MTBF = 8760 }
}

Describe 'A time whose unit PowerShell takes for a type' {
    It 'is read as typed at the prompt' {
        ($fan | Measure-SystemReliability -MissionTime 1y).MissionTime | Should -Be 8760
        ($fan | Measure-SystemReliability -MissionTime 1.5y).MissionTime | Should -Be 13140
        ($fan | Measure-SystemReliability -MissionTime 90d).MissionTime | Should -Be 2160
        ($fan | Measure-SystemReliability -MissionTime 1800s).MissionTime | Should -Be 0.5
    }

    It 'is refused or warned of where its text is lost' {
        $years, $days = @{ MissionTime = 1y }, @{ MissionTime = 90d }
        { $fan | Measure-SystemReliability @years } | Assert-Refused InvalidInput "'1 years'"
        { @{ Name = 'Fan'; MTBF = 5y } | Measure-SystemReliability -MissionTime 1 } |
            Assert-Refused InvalidInput "'5 years'"
        Get-Warning { $fan | Measure-SystemReliability @days } | Should -BeLike '*read as 90 hours*'
    }

    It 'leaves a decimal budget alone' {
        (Optimize-Redundancy (Get-Example four-stage.csv) -Budget 61.7d -Summary).TotalCost | Should -Be 61.7
    }
}

Describe 'A row of totals' {
    It 'called <_> is skipped at the end' -ForEach @(
        'System total'
        'Sum'
        'Total (system)'
        'Overall'
        'System'
        'Gesamt'
        'Sub-total'
    ) {
        $file = New-File "Name,FIT,Cost|A,900,3|B,100,1|$_,1000,4"
        (Measure-SystemReliability $file -MissionTime 1 -WarningVariable said -WarningAction SilentlyContinue).Name |
            Should -Be 'A', 'B'
        "$said" | Should -BeLike '*skipped as a closing total*'
    }

    It 'is warned of elsewhere' {
        Get-Warning { Measure-SystemReliability (New-File 'Name,FIT|A,900|B,100|Subtotal,1000|C,5') -MissionTime 1 } |
            Should -BeLike "*'Subtotal' is read like any other row*"
    }

    It 'is not a part called <_>' -ForEach 'System controller', 'Sump pump' {
        Get-Warning { Measure-SystemReliability (New-File "Name,FIT|A,900|B,100|$_,1000") -MissionTime 1 } |
            Should -BeNullOrEmpty
    }

    It 'may have a signature below it' {
        $file = New-File 'Name,FIT|A,900|B,100|,|Prepared by QA,'
        Measure-SystemReliability $file -MissionTime 1 -WarningAction Ignore | Should -HaveCount 2
    }
}

Describe 'Measuring' {
    It 'refuses <Table>' -ForEach @(
        @{ Table = 'Name,MTBF,MTBF Unit|A,5,years|B,900,hours'; Saying = "the unit of 'MTBF'" }
        @{ Table = 'Name,FailureRate,Unit|A,5,FPMH'; Saying = "the unit of 'FailureRate'" }
        @{ Table = 'Name,FIT,Cost,Currency|A,5,1,USD|B,5,1,JPY'; Saying = 'both USD and JPY' }
    ) {
        { Measure-SystemReliability (New-File $Table) -MissionTime 10 } | Assert-Refused InvalidInput $Saying
    }

    It 'warns of <Table>' -ForEach @(
        @{ Table = 'Name,FIT,Units,Scheme|A,900,3,2 of 3'; Saying = "@{Structure='Scheme'}" }
        @{ Table = 'Name,FIT,Units,Redundancy Type|A,9,2,Active|B,9,2,Standby'; Saying = "Structure='Redundancy Type'" }
        @{ Table = 'Name,FIT,No. of Units,Number Required|A,9,3,2'; Saying = "'No. of Units', 'Number Required'" }
        @{ Table = 'Name,FIT,Part Count|A,900,12'; Saying = "@{Quantity='Part Count'}" }
        @{ Table = 'Name,FIT,Units,Structure|A,900,3,KOutOfN'; Saying = 'no Required' }
        @{ Table = 'Name,FIT,Qty,Structure|A,900,2,Parallel'; Saying = 'copies in series' }
        @{ Table = 'Name,MTBF,Duty Cycle|A,900,0.1'; Saying = "'Duty Cycle' is not read" }
        @{ Table = 'Name,MTBF,MTTR|A,900,10'; Saying = 'no repair' }
    ) {
        Get-Warning { Measure-SystemReliability (New-File $Table) -MissionTime 10 } | Should -BeLike "*$Saying*"
    }

    It 'says nothing of <_>' -ForEach @(
        'Name,MTBF,Unit,Status|A,900,each,Active'
        'Name,MTBF,MTBF Unit,Cost,Currency|A,900,hours,1,USD'
    ) {
        Get-Warning { Measure-SystemReliability (New-File $_) -MissionTime 10 } | Should -BeNullOrEmpty
    }

    It "keeps a row's own time when the mission is the one that was solved" {
        $file = New-File 'Name,MTBF,MissionTime,Cost|Starter,500,10,1|Pump,50000,,1'
        $design = Optimize-Redundancy $file -MissionTime 8760 -Budget 6 -WarningAction Ignore
        ($design | Measure-SystemReliability -MissionTime 8760 -Summary -WarningAction Ignore).SystemReliability |
            Should -Be $design[0].SystemReliability
        Get-Warning { $design | Measure-SystemReliability -MissionTime 100 } | Should -BeLike '*replaces them all*'
    }
}

Describe 'Solving' {
    It 'refuses a budget in money beside costs in <_>' -ForEach 'k$', 'TEUR', '$000', 'USD thousands' {
        $file = New-File "Name,Reliability,Cost ($_)|A,0.9,3"
        { Optimize-Redundancy $file -Budget '$22,000' } | Assert-Refused InvalidInput 'never converted'
        (Optimize-Redundancy $file -Budget 22).Units | Should -Be 7
    }

    It 'warns of prices and outputs in different units' {
        Get-Warning { Invoke-EconomicDispatch (New-File 'Name,B ($/kWh),Max (MW)|A,0.05,80') -Load 9 } |
            Should -BeLike '*off by a factor*'
        Get-Warning { Invoke-EconomicDispatch (New-File 'Name,B ($/MWh),Max (MW)|A,50,80') -Load 9 } |
            Should -BeNullOrEmpty
    }

    It "warns that an earlier result's limit is gone" {
        $file = New-File 'Name,Reliability,Cost,Weight (kg)|A,0.9,1,1'
        $design = Optimize-Redundancy $file -Budget 9 -Limit @{ Weight = 2 }
        Get-Warning { $design | Optimize-Redundancy -Budget 9 } | Should -BeLike "*-Limit on 'Weight'*"
        Get-Warning { $design | Optimize-Redundancy -Budget 9 -Limit @{ weight = 3 } | Measure-SystemReliability } |
            Should -BeNullOrEmpty
    }

    It 'warns that Agree takes a duty cycle, not an operating time' {
        Get-Warning {
            $file = New-File 'Name,Parts,Operating Time|A,9,2'
            Invoke-ReliabilityApportionment $file -TargetReliability 0.9 -MissionTime 10 -Method Agree
        } | Should -BeLike '*DutyCycle*'
    }

    It 'says where rows go that were given as a path, or formatted' {
        $rows = Import-Csv (Get-Example four-stage.csv)
        { Optimize-Redundancy $rows -Budget 30 } | Should -Throw '*-InputObject*'
        { $rows | Format-Table | Optimize-Redundancy -Budget 30 } | Assert-Refused InvalidInput 'Format cmdlet'
        { @{ "PK`u{3}`u{4}x" = 'y' } | Optimize-Redundancy -Budget 30 } | Assert-Refused InvalidInput 'workbook'
    }
}

Describe 'A tree' {
    It 'warns that copies under a parallel block are still in series' {
        Get-Warning {
            $file = New-File 'Name,Parent,Structure,Qty,Reliability|Pumps,,Parallel,,|Pump,Pumps,,2,0.9'
            Measure-SystemReliability $file
        } | Should -BeLike "*copies of 'Pump' are in series*"
    }

    It 'refuses a mission time that its parts would not get' {
        $file = New-File 'Name,Parent,MissionTime,MTBF|Gear,,1000,|Motor,Gear,,1000'
        { Measure-SystemReliability $file -MissionTime 100 } | Assert-Refused NotSupported 'not passed down'
        $file = New-File 'Name,Parent,MissionTime,MTBF|Gear,,1000,|Motor,Gear,1000,1000'
        (Measure-SystemReliability $file -Summary).SystemReliability | Assert-Close ([Math]::Exp(-1))
    }

    It 'warns of <_>' -ForEach @(
        'ID,Parent ID,Name,Reliability|1,,A,0.9|2,1,B,0.9'
        'WBS,Name,Reliability|1,A,0.9|1.1,B,0.9'
    ) {
        Get-Warning { Measure-SystemReliability (New-File $_) } | Should -Match '-Column @\{(Parent|Level)='
    }

    It 'tells repeated names apart' {
        $file = New-File ('Level,Name,Structure,Reliability,Cost|1,Trains,Parallel,,' +
            '|2,A,,,|3,Pump,,0.9,100|2,B,,,|3,Pump,,0.8,60')
        (Get-ReliabilityFrontier $file -Budget 100).Design | Should -Be 'B/Pump x1', 'A/Pump x1'
        Get-Warning { Invoke-HierarchicalAllocation $file -Budget 100 } | Should -BeLike "'B/Pump' gets no units*"
    }
}

Describe 'A continuous problem' {
    It 'refuses points that give a price in place of a cost' {
        { Invoke-EconomicDispatch (New-File 'Name,Output (MW),Cost ($/MWh)|A,10,60|A,50,40') -Load 20 } |
            Assert-Refused InvalidInput 'is a price'
    }

    It 'warns of a load with a thousands separator' {
        $file = New-File 'Name,B,Max|A,10,2000'
        Get-Warning { Invoke-EconomicDispatch $file -Load 1,200 } | Should -BeLike '*two loads*'
        Get-Warning { Invoke-EconomicDispatch $file -Load 1, 200 } | Should -BeNullOrEmpty
    }

    It 'speaks up about a target or a retention that it would not use' {
        $file = New-File 'Gain,Exponent,Retention,Target|4,.5,.5,|4,.5,.5,50|4,.5,.5,'
        { Optimize-EffortSchedule -Path $file } | Assert-Refused NotSupported 'earlier period'
        Get-Warning {
            Optimize-EffortSchedule -Path (New-File 'Gain,Exponent,Retention|4,.5,.5') -Target 9 -Retention 0.9
        } | Should -BeLike '-Retention changes nothing*'
    }
}

Describe 'A script block' {
    It 'gets a warning for a variable that nothing sets' {
        Get-Warning {
            $area = { param($width, $depth) $width * $depth }
            Invoke-AugmentedLagrangian $area -Inequality { $width - 40 } -Start 1, 2 -Min 0 -Max 9
        } | Should -BeLike '-Inequality reads ''$width''*'
        Get-Warning {
            @{ Name = 'A'; Curve = { [Math]::Sqrt($_) * $gian }; Max = 9 } | Invoke-ResourceAllocation -Total 4
        } | Should -BeLike '*$gian*'
    }

    It 'gets none for its own variables, its caller''s or a closure''s' {
        $centre = 3
        $closure = & { $far = 4; { param($x) $x[1] - $far }.GetNewClosure() }
        Get-Warning {
            Invoke-AugmentedLagrangian -Equality $closure -Start 1, 1 -Objective {
                $a, [double] $b = $x
                $sum = 0
                foreach ($v in $a, $b) { $sum += ($v - $centre) * ($v - $centre) }
                $sum
            }
        } |
            Should -BeNullOrEmpty
    }

    It 'may not take whole numbers, or its parameters in another order' {
        { Invoke-AugmentedLagrangian { param([int] $a, [int] $b) $a * $b } -Start 1, 1 } |
            Assert-Refused NotSupported 'whole number'
        $swapped = { param($h, $w) $w + 2 * $h - 40 }
        { Invoke-AugmentedLagrangian { param($w, $h) $w * $h } -Inequality $swapped -Start 1, 5 } |
            Assert-Refused InvalidInput 'another order'
    }

    It 'may use a lone variable as a number: <_>' -ForEach @(
        { param($x) $x * $x - 6 * $x }
        { $_ * $_ - 6 * $_ }
        { $x[0] * $x[0] - 6 * $x[0] }
    ) {
        (Invoke-AugmentedLagrangian $_ -Start 1).Point[0] | Assert-Close 3 1e-6
    }
}

Describe 'Results' {
    It 'are imported again, with fractional units or negative costs' {
        Get-RedundancyRelaxation (Get-Example four-stage.csv) -Budget 61.7 | Export-Csv TestDrive:/relaxed.csv
        (Import-ReliabilityTable TestDrive:/relaxed.csv)[0].Units | Assert-Close 5.7446 1e-4
        Invoke-EconomicDispatch (New-File 'Name,B,Min,Max|Store,9,-5,5|Grid,1,0,20') -Load 10 |
            Export-Csv TestDrive:/dispatch.csv
        (Import-ReliabilityTable TestDrive:/dispatch.csv).Cost | Should -Be -45, 15
    }

    It 'show their names in strict mode' {
        Import-Module "$PSScriptRoot/Documents.psm1"
        Invoke-InExampleFolder @(
            'Set-StrictMode -Version Latest; Measure-SystemReliability plant-room-as-built.csv -MissionTime 1'
            'Optimize-Redundancy four-stage.csv -Budget 30 | Measure-SystemReliability -Importance'
            'Optimize-Redundancy four-stage.csv -Budget 30'
            'Invoke-ReliabilityApportionment four-stage.csv -TargetReliability 0.9 -Method Equal'
        ) | Should -Match 'Chiller|Intake'
    }

    It 'show copies in series' {
        @{ Name = 'Card'; Reliability = 0.9; Quantity = 4 } | Measure-SystemReliability | Get-View |
            Select-String '^4 x Card' | Should -HaveCount 1
    }
}
