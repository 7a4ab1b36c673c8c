BeforeAll {
    $two = Get-Table 'Name,Demand (per year),LeadTime,Cost|Item 1,10,876,5000|Item 2,50,700.8,1000'
    $ferry = Import-Csv (Get-Example ferry-spares.csv) | Select-Object -ExcludeProperty ErrorFactor
    $ports = Import-Csv (Get-Example ferry-ports.csv)

    # A result must come back from a file, in either kind of locale, with the same figures.
    function Assert-RoundTrip([hashtable] $With = @{}) {
        $rows = @($input)
        $figures = 'Name', 'Site', 'Stock', 'Backorders', 'FillRate', 'Confidence', 'System*', 'Total*', 'Uncertainty*'
        foreach ($culture in 'en-US', 'de-DE') {
            Use-Culture $culture { $rows | Export-Csv TestDrive:/stock.csv -UseCulture }
            $again = Measure-SpareStock TestDrive:/stock.csv @With -WarningAction Stop
            $again | Select-Object $figures | ConvertTo-Csv |
                Should -Be ($rows | Select-Object $figures | ConvertTo-Csv)
            $again[0].PSObject.Properties.Name | Sort-Object |
                Should -Be ($rows[0].PSObject.Properties.Name | Sort-Object)
        }
    }
}

Describe 'Spares at one store' {
    It 'finds the optimum between two points of the hull' {
        $rows = $two | Optimize-SpareStock -Budget 16000 -Objective Backorders
        $rows.Stock | Should -Be 2, 6
        $rows.StockCost | Should -Be 10000, 6000
        $rows[0].TotalBackorders | Assert-Close 0.2990729049773 1e-11
        $rows[0].FillRate | Assert-Close (2 / [Math]::E)
        $rows[0].Bound | Should -Be $rows[0].TotalBackorders
        $rows[0].Status | Should -Be Optimal
    }

    It 'counts each fitted place in the availability' {
        $row = Get-Table 'Name,Quantity,MTBF,LeadTime,Stock|Fan,2,1000,100,0' | Measure-SpareStock -Systems 5
        $row.Backorders | Assert-Close 1
        $row.SystemAvailability | Assert-Close 0.81
        $row.TotalCost | Should -BeNullOrEmpty
    }

    It 'takes the availability of a result as a target, and costs no more for it' {
        $best = $ferry | Optimize-SpareStock -Systems 8 -Budget 120000 -Summary
        $cheapest = $ferry | Optimize-SpareStock -Systems 8 -TargetAvailability $best.SystemAvailability -Summary
        $cheapest.TotalCost, $cheapest.Bound | Should -Be $best.TotalCost, $best.TotalCost
        ($two | Optimize-SpareStock -TargetBackorders 0.3).Stock | Should -Be 2, 6
    }

    It 'keeps limits and bounds' {
        $rows = Get-Table 'Name,Demand,LeadTime,Cost,Mass,MinStock,MaxStock|A,1,1,1,4,,|B,1,1,0,0,,2|C,0,1,1,1,1,' |
            Optimize-SpareStock -Budget 10 -Limit @{ Mass = 13 }
        $rows.Stock | Should -Be 3, 2, 1
        $rows[0].TotalMass | Should -Be 13
        $rows | Assert-RoundTrip
    }

    It 'gives the fewest backorders where every stock has an availability of 0' {
        $rows = $two | Optimize-SpareStock -Budget 3000 -WarningVariable told -WarningAction SilentlyContinue
        $rows.Stock | Should -Be 0, 3
        $rows[0].SystemAvailability | Should -Be 0
        "$told" | Should -Match 'availability of 0.*-Systems'
    }

    It 'stocks the rows of one item together' {
        $list = Get-Table 'Name,Quantity,MTBF,LeadTime,Cost|Fan,2,900,50,3|Pump,1,900,50,9|fan,3,900,,3'
        $rows = $list | Optimize-SpareStock -Budget 30 -WarningVariable told -WarningAction SilentlyContinue
        $rows.Quantity | Should -Be 5, 1
        "$told" | Should -Match "'Fan' are stocked as one item"
        $rows | Assert-RoundTrip
    }

    It 'lists the frontier from the empty shelf up' {
        $points = $two | Optimize-SpareStock -Budget 16000 -Objective Backorders -Frontier
        $points.TotalCost | Should -Be (0..16).ForEach({ 1000 * $_ })
        $points[-1].Stocks, $points[-1].Supported | Should -Be 'Item 1 x2; Item 2 x6', $false
        ($two | Optimize-SpareStock -Budget 9000 -Frontier).SystemAvailability[0] | Should -Be 0
        ($two | Optimize-SpareStock -TargetBackorders 0.3 -Frontier -Points 3).TotalCost | Should -Be 0, 8000, 16000
        ($two | Optimize-SpareStock -TargetBackorders 0.3 -Frontier -Summary).Points | Should -Be 17
    }

    It 'has a valid stock when there is no time to prove it' {
        $best = $ferry | Optimize-SpareStock -Systems 8 -Budget 60000 -Summary
        $quick = $ferry | Optimize-SpareStock -Systems 8 -Budget 60000 -Summary -TimeLimit 0 -WarningAction Ignore
        $quick.TotalCost | Should -BeLessOrEqual 60000
        $quick.Bound | Should -BeGreaterOrEqual $best.SystemAvailability
    }

    It 'shows the unit of a bare time or demand' {
        $view = Get-Table 'Name,Demand,Lead time,Stock|Fan,0.01,30,1' | Measure-SpareStock | Get-View
        $view -match '^Fan +0.01 /h +30 h +1 ' | Should -HaveCount 1
        ($ferry | Optimize-SpareStock -Budget 9000 | Get-View) -match '^Fuel pump +1.95 /yr +45 days' |
            Should -HaveCount 1
    }

    It 'refuses <Lines> with <With.Keys>' -ForEach @(
        @{ Lines = 'Name,MTBF,Cost|A,9,1'; With = @{ Budget = 1 }; Id = 'InvalidInput'; Saying = 'LeadTime' }
        @{ Lines = 'Name,MTBF,Cost,LeadTime|A,9,1,'; With = @{ Budget = 1 }; Id = 'InvalidInput'; Saying = 'LeadTime' }
        @{ Lines = 'Name,MTBF,Cost,LeadTime|A,,1,2'; With = @{ Budget = 1 }; Id = 'InvalidInput'; Saying = 'Demand' }
        @{ Lines = 'Name,MTBF,Cost,LeadTime|A,9,0,2'; With = @{ Budget = 1 }; Id = 'Unbounded'; Saying = 'MaxStock' }
        @{ Lines = 'Name,MTBF,Cost,LeadTime|A,9,1,2'; With = @{}; Id = 'InvalidInput'; Saying = '-Budget' }
        @{
            Lines = 'Name,MTBF,Cost,LeadTime|A,9,1,2|A,9,2,2'; With = @{ Budget = 1 }
            Id = 'InvalidInput'; Saying = 'one Cost'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime|A,9,1,2|A,3,1,2'; With = @{ Budget = 1 }
            Id = 'InvalidInput'; Saying = 'duplicate'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime,MinStock|A,1,4,1,3'; With = @{ Budget = 11 }
            Id = 'Infeasible'; Saying = 'takes 12'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime,MaxStock|A,1,4,1,1'; With = @{ TargetAvailability = 0.9 }
            Id = 'Infeasible'; Saying = '0.6321205588', 'MaxStock'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime|A,1,4,1'; With = @{ TargetAvailability = 0.9; Budget = 4 }
            Id = 'Infeasible'; Saying = 'needs a budget of 12'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime|A,1,4,1'; With = @{ TargetAvailability = 1 }
            Id = 'Infeasible'; Saying = 'below 1'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime|A,1,4,1'; With = @{ TargetAvailability = 0.9; MissionTime = 5 }
            Id = 'InvalidInput'; Saying = 'voyage'
        }
        @{
            Lines = 'Name,Demand,Cost|A,1,4'; With = @{ TargetConfidence = 0.9 }
            Id = 'InvalidInput'; Saying = 'Add -MissionTime'
        }
        @{
            Lines = 'Name,Demand,Cost,LeadTime|A,1e6,1,99'; With = @{ Budget = 1 }
            Id = 'LimitExceeded'; Saying = 'per hour'
        }
        @{
            Lines = 'Name,WeibullShape,WeibullScale,Cost,LeadTime|A,2,900,1,9'; With = @{ Budget = 1 }
            Id = 'NotSupported'; Saying = 'constant rate'
        }
        @{
            Lines = 'Name,MTBF,Cost,LeadTime,ErrorFactor|A,9,1,2,0.5'; With = @{ Budget = 1; Uncertainty = $true }
            Id = 'InvalidInput'; Saying = 'ErrorFactor', 'below 1'
        }
    ) {
        { Get-Table $Lines | Optimize-SpareStock @With } | Assert-Refused $Id $Saying
    }
}

Describe 'Spares at a depot and sites' {
    It 'uses exact pipelines' {
        $bases = 1..5 | ForEach-Object {
            [pscustomobject] @{
                Name = 'Unit'; Site = "Base $_"; 'Demand (per year)' = 23.2; LocalShare = 0.2; LocalRepairTime = 87.6
                ShipTime = 87.6; LeadTime = 221.7156; Cost = 1
            }
        }
        $rows = $bases | Optimize-SpareStock -Budget 7 -Objective Backorders -Systems 40
        $rows.Stock | Should -Be 1, 1, 1, 1, 1, 2
        $rows[0].TotalBackorders | Assert-Close 0.361543630946 1e-10
        $rows[0].SystemAvailability | Assert-Close (1 - 0.361543630946 / 40) 1e-10
        $rows | Assert-RoundTrip
    }

    It 'gives each item a Depot row, which has nothing of a site' {
        $rows = $ports | Select-Object *, @{ n = 'Notes'; e = 'Site' } | Optimize-SpareStock -Budget 25000
        $rows.Site | Should -Be (@('North', 'Islands', 'Depot') * 3)
        $rows[2].Systems, $rows[2].'ShipTime (days)', $rows[2].Notes | Should -Be $null, $null, $null
        ($rows | Measure-Object StockCost -Sum).Sum | Should -Be $rows[0].TotalCost
        $rows | Assert-RoundTrip
        ($rows | Optimize-SpareStock -Budget 25000 -WarningAction Stop).Stock | Should -Be $rows.Stock
    }

    It 'bounds the depot by its own row, and reads headers by their roles' {
        $lines = 'Name,Base,Demand,ShipTime,Days,Cost,MaxStock|A,N,0.01,5,9,1,|A,Depot,,,,,1|A,S,0.01,5,,,'
        $rows = Get-Table $lines | Optimize-SpareStock -Budget 9 -Column @{ Site = 'Base'; LeadTime = 'Days' }
        $rows.Stock | Should -Be 4, 1, 4
        $rows | Assert-RoundTrip
    }

    It 'refuses a change of <Column> to <Value>' -ForEach @(
        @{ Column = 'Cost'; Value = 1; Id = 'InvalidInput'; Saying = 'one Cost' }
        @{ Column = 'LeadTime (days)'; Value = 1; Id = 'InvalidInput'; Saying = 'one LeadTime' }
        @{ Column = 'Systems'; Value = 9; Id = 'InvalidInput'; Saying = 'one Systems' }
        @{ Column = 'Site'; Value = 'north'; Id = 'InvalidInput'; Saying = 'duplicate' }
        @{ Column = 'Site'; Value = 'Depot'; Id = 'NotSupported'; Saying = 'no demand of its own' }
        @{ Column = 'ShipTime (days)'; Value = ''; Id = 'InvalidInput'; Saying = 'ShipTime' }
        @{ Column = 'LocalShare'; Value = 0.5; Id = 'InvalidInput'; Saying = 'LocalRepairTime' }
    ) {
        $rows = Import-Csv (Get-Example ferry-ports.csv)
        $rows[1].$Column = $Value
        { $rows | Optimize-SpareStock -Budget 9000 } | Assert-Refused $Id $Saying
    }

    It 'refuses what says nothing of each site' {
        { $ports | Optimize-SpareStock -Budget 9000 -Systems 20 } | Assert-Refused InvalidInput 'have 8 in all'
        { $ports | Optimize-SpareStock -Budget 9000 -MissionTime 20 } | Assert-Refused NotSupported 'voyage'
    }
}

Describe 'Spares for a voyage' {
    It 'reaches the confidence, and remembers the voyage' {
        $row = Get-Table 'Name,Quantity,MTBF,Cost|Seal,10,4000,1' |
            Optimize-SpareStock -MissionTime '1 year' -TargetConfidence 0.95 -Systems 2
        $row.Stock | Should -Be 55
        $row.ExpectedDemand | Assert-Close 43.8
        $row | Assert-RoundTrip
        ($row | Measure-SpareStock -MissionTime 100 -Systems 1).ExpectedDemand | Assert-Close 0.25
    }

    It 'averages over field data, and names the rate to test next' {
        $list = Get-Table 'Name,Quantity,Failures,Exposure,Cost|Radio,4,0,32000,9|Pump,2,1,250000,14|Fan,6,7,400000,2'
        $rows = $list | Optimize-SpareStock -MissionTime 20000 -Uncertainty -Budget 100
        $rows[0].SystemConfidence | Assert-Close 0.9606918343558 1e-10
        $rows[0].MostUncertain | Should -Be Radio
        ($rows | Measure-Object UncertaintyShare -Sum).Sum | Assert-Close 1
        $rows | Assert-RoundTrip @{ Uncertainty = $true }
        Get-Warning { $rows | Measure-SpareStock } | Should -Match 'solved with -Uncertainty'
    }
}

Describe 'Uncertain rates with resupply' {
    It 'shares the variance by what each doubt adds' {
        # With an empty shelf the backorders are the mean times the factor, whose variance is 1 / (Failures + 0.5).
        $rows = Get-Table 'Name,Failures,Exposure,LeadTime,Stock|A,0,500,1000,0|B,1,1500,1000,0' |
            Measure-SpareStock -Uncertainty
        $rows[0].UncertaintyShare | Assert-Close 0.75 1e-9
    }

    It 'gives all sites of an item one rate' {
        $rows = $ports | Select-Object *, @{ n = 'ErrorFactor'; e = { if ($_.Site -eq 'Islands') { 4 } } } |
            Optimize-SpareStock -Budget 25000 -Uncertainty
        $rows[0].SystemAvailability | Should -BeLessThan 0.96
        $rows | Assert-RoundTrip @{ Uncertainty = $true }
    }
}

Describe 'Spares for a design' {
    It 'counts the fitted units through groups and trains, and a waiting unit for its dormancy' {
        $design = ConvertTo-Table 'Name,Parent,Option,Structure,Required,Units,Quantity,MTBF,Dormancy,Cost,LeadTime' `
            'Train,,,Series,2,3,2,,,,' 'Pump,Train,,Standby,1,3,,8760,0.25,5,100' 'Fans,,,Parallel,,,,,,,' `
            'Fan,Fans,Good,,,1,,8760,,2,100' 'Fan,Fans,Cheap,,,2,,4380,,1,100' 'Blower,Fans,,,,0,,100,,1,'
        $rows = $design | Optimize-SpareStock -Budget 20 -WarningAction Stop
        "$($rows.Name) $($rows.Option)" | Should -Be 'Pump Fan Fan  Good Cheap'
        $rows.Quantity | Should -Be 18, 1, 2
        $rows.AnnualDemand.ForEach({ [Math]::Round($_, 9) }) | Should -Be 9, 1, 4
        $rows | Assert-RoundTrip
    }

    It 'takes a result for <Keys>' -ForEach @(
        @{ With = @{ MissionTime = 1000 }; Keys = 'a mission' }
        @{ With = @{ Availability = $true }; Keys = 'availability' }
    ) {
        $design = Get-Table 'Name,Quantity,MTBF,MTTR,Cost,Weight,Lead time (days)|A,2,900,9,3,1,9|B,1,400,9,2,1,5' |
            Optimize-Redundancy -Budget 30 -Limit @{ Weight = 20 } @With -WarningAction Ignore
        $rows = $design | ConvertTo-Csv | ConvertFrom-Csv | Optimize-SpareStock -Budget 40 -WarningAction Stop
        $rows.Quantity | Should -Be (2 * $design[0].Units), $design[1].Units
        $rows[1].AnnualDemand | Assert-Close ($design[1].Units * 8760 / 400)
        $rows[0].PSObject.Properties.Name -match 'Block|Reliability|^Units|Weight.|.Weight|Mission|Down' |
            Should -BeNullOrEmpty
        $rows | Assert-RoundTrip
    }

    It 'counts the owned units of an upgrade, and prices their spares' {
        $row = Get-Table 'Name,Owned,MTBF,Cost|Pump,2,900,7' | Optimize-Redundancy -Upgrade -MissionTime 99 -Budget 7 |
            Optimize-SpareStock -LeadTime 50 -Budget 14 -WarningAction Stop
        $row.Quantity, $row.Stock, $row.TotalCost | Should -Be 3, 2, 14
        $row | Assert-RoundTrip
    }

    It 'makes one item of like parts, and tells unlike ones apart' {
        $bill = Get-Table 'Name,Level,MTBF,Cost|A,1,,|Pump,2,900,5|Fan,2,900,1|B,1,,|Pump,2,900,5|Fan,2,900,2'
        $rows = $bill | Optimize-SpareStock -Budget 20 -LeadTime '2 days' -WarningAction Ignore
        "$($rows.Name) $($rows.Quantity)" | Should -Be 'Pump A/Fan B/Fan 2 1 1'
        $rows | Assert-RoundTrip
    }

    It 'takes a reliability over a known time as a rate' {
        $design = Get-Table 'Name,Units,Reliability,Cost|A,2,0.5,1'
        $row = $design | Optimize-SpareStock -MissionTime 100 -Budget 3
        $row.ExpectedDemand | Assert-Close (2 * [Math]::Log(2))
        $row | Assert-RoundTrip
        { $design | Optimize-SpareStock -LeadTime 100 -Budget 3 } | Assert-Refused InvalidInput 'no time'
    }

    It 'refuses a catalogue from which nothing is chosen' {
        { Get-Table 'Name,Option,MTBF,Cost|A,x,9,1|A,y,9,2' | Optimize-SpareStock -LeadTime 1 -Budget 3 } |
            Assert-Refused InvalidInput 'none is chosen'
    }
}

Describe 'The columns of spares in other tables' {
    It 'stay notes' {
        $parts = Get-Table 'Site,Reliability,Lead time,Demand (MW),Stock no.|North,0.9,6 weeks,5,17'
        ($parts | Measure-SystemReliability -WarningAction Ignore).Name | Should -Be North
        $imported = $parts | Import-ReliabilityTable
        $imported.'Lead time', $imported.'Demand (MW)', $imported.'Stock no.' | Should -Be '6 weeks', 5, 17
    }
}
